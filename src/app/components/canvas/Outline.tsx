// Only the rows in view are in the page. Ten million rows are taller than a browser lets an element be, so the scroll
// bar is scaled, which the libraries for virtual lists do not do.

import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import type { CharsetName } from '../../../tree/printing/charsets.ts';
import type { Stage } from '../../stage/stage.ts';
import { useViewer, useViewerState } from '../../state/context.ts';
import { useAnswer } from '../../use-answer.ts';
import { grouped } from '../../wording.ts';
import { Select } from '../controls/Choice.tsx';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Swatch } from '../controls/Swatch.tsx';
import { CulledItem, treeItem } from './tree-item.tsx';
import { useNodeClick } from './use-node-click.ts';

const ROW = 21;
const TALLEST = 8_000_000;
const SPARE_ROWS = 20;
/** Rows' worth of room under the controls at the head and the foot. */
const PADDING_ROWS = 3;
const CHARSETS: CharsetName[] = ['unicode', 'rounded', 'bold', 'ascii', 'asciitree'];
const MOST_COPIED = 50_000_000;

export function Outline({ stage, name }: { stage: Stage; name: string }): ReactNode {
  const viewer = useViewer();
  const { layout, scene, selected, lit } = useViewerState((state) => state);
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const [charset, setCharset] = useState<CharsetName>('unicode');
  const clickNode = useNodeClick(stage);
  const idPrefix = useId();

  const { height } = stage.rig.size;
  const fullHeight = ((layout?.bounds.height ?? 0) + 2 * PADDING_ROWS) * ROW;
  const stretch = fullHeight > TALLEST ? (fullHeight - height) / (TALLEST - height) : 1;
  const first = Math.max(0, Math.floor((scrollTop * stretch) / ROW) - SPARE_ROWS);
  const count = Math.ceil(height / ROW) + 2 * SPARE_ROWS;
  // A new scene is how the stage tells of any change, though an outline's is empty.
  const page = useAnswer(
    async () => ({ first, rows: await stage.view.outlineRows(first, count, charset, lit) }),
    [first, count, charset, lit, scene],
  );

  useEffect(() => {
    if (lit === undefined) return;
    void stage.view.locate(lit).then(({ y }) => {
      const element = scroller.current;
      const offset = (y + PADDING_ROWS) * ROW - (element?.scrollTop ?? 0) * stretch;
      if (element && (offset < PADDING_ROWS * ROW || offset > element.clientHeight - 2 * ROW))
        element.scrollTop += (offset - element.clientHeight / 2) / stretch;
    });
  }, [stage, lit, stretch]);

  const text = async (): Promise<string | undefined> => {
    const written = await stage.engine.remote.text({ format: 'text', scope: 'unfolded', charset });
    const tooLong = {
      reason: 'The outline is too long for the clipboard.',
      remedy: 'Fold some of it, or export it as a file.',
    };
    if ('blob' in written && written.blob.size <= MOST_COPIED) return written.blob.text();
    viewer.fail('Cannot copy the outline', 'problem' in written ? written.problem : tooLong);
    return undefined;
  };

  const top = ((page?.first ?? 0) + PADDING_ROWS) * ROW - scrollTop * (stretch - 1);
  return (
    <>
      <div
        ref={scroller}
        className="esp-outline"
        role="tree"
        aria-label={name}
        aria-activedescendant={selected && idPrefix + selected.node}
        tabIndex={0}
        onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      >
        <div style={{ height: Math.min(fullHeight, TALLEST) }}>
          <div style={{ transform: `translateY(${top}px)` }}>
            {page?.rows.map((row) => (
              // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/noStaticElementInteractions: it is a tree item, and the viewer's root hears the keys
              <div
                key={row.node}
                id={idPrefix + row.node}
                data-lit={row.isLit || undefined}
                {...treeItem(row, row.isFolded, row.node === selected?.node)}
                onClick={(event) => clickNode(event, row, row.isFolded)}
              >
                <span data-fold={row.isFolded === undefined ? undefined : true}>
                  {row.isFolded !== undefined &&
                    (row.isFolded ? <ChevronRight size={14} aria-hidden /> : <ChevronDown size={14} aria-hidden />)}
                </span>
                <i>{row.guides}</i>
                {row.order !== undefined && <b>{row.order}</b>}
                {row.colour && <Swatch colour={row.colour} />}
                <span data-marked={row.isMarked || undefined} className={row.isRest ? 'esp-link' : undefined}>
                  {row.label.replaceAll('\n', ' ↵ ')}
                </span>
                {row.aside && <small>{row.aside}</small>}
                {row.hidden > 0 && <em>+{Number.isFinite(row.hidden) ? grouped(row.hidden) : '…'}</em>}
              </div>
            ))}
          </div>
        </div>
        {selected && page && !page.rows.some(({ node }) => node === selected.node) && (
          <CulledItem id={idPrefix + selected.node} report={selected} />
        )}
      </div>
      <div className="esp-outline-tools esp-floating">
        <Select label="Lines" value={charset} options={CHARSETS.map((each) => [each, each])} onChange={setCharset} />
        <CopyButton label="Copy the outline" text={text} />
      </div>
    </>
  );
}
