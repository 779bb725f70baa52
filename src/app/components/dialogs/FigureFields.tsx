import type { ReactNode } from 'react';
import type { PictureRequest } from '../../../engine/interface.ts';
import { withFont } from '../../font.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useAnswer } from '../../use-answer.ts';
import { Select } from '../controls/Choice.tsx';

const PAGES: [string, string][] = [
  ['16:9', 'A slide, 16:9'],
  ['a4', 'An A4 page'],
  ['letter', 'A letter page'],
  ['180mm', 'A page’s width, 180 mm'],
  ['90mm', 'A column’s width, 90 mm'],
];

export type FigureChoice = Required<Pick<PictureRequest, 'page' | 'title'>>;

interface Props {
  tree: OpenTree;
  request: PictureRequest & FigureChoice;
  onChange: (figure: FigureChoice) => void;
}

/** A figure's page and title, and how it will look. */
export function FigureFields({ tree, request, onChange }: Props): ReactNode {
  const { page, title, theme, isWhole } = request;
  const preview = useAnswer(() => tree.engine.output.picture(request), [tree, page, title, theme, isWhole]);
  return (
    <div className="esp-figure">
      <Select label="Fit to" value={page} options={PAGES} onChange={(chosen) => onChange({ title, page: chosen })} />
      <label className="esp-field">
        <span>Title</span>
        <input className="esp-input" value={title} onChange={({ target }) => onChange({ page, title: target.value })} />
      </label>
      <figure>
        {preview && <img alt="The figure" src={`data:image/svg+xml,${encodeURIComponent(withFont(preview.svg))}`} />}
      </figure>
      {preview?.warnings.map((warning) => (
        <p key={warning} className="esp-caution" role="status">
          {warning}
        </p>
      ))}
    </div>
  );
}
