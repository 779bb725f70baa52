import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useViewer, useViewerState } from '../../viewer/context.ts';
import { grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { CloseButton } from '../controls/CloseButton.tsx';
import { ProgressNote } from '../controls/ProgressNote.tsx';

/** It fades in after a moment, so that a quick load shows nothing. */
export function LoadingNotice(): ReactNode {
  const viewer = useViewer();
  const loading = useViewerState((state) => state.loading);
  if (!loading) return null;
  const doing = `${loading.doing ?? 'Reading'} ${loading.name}`;
  return (
    <div className="esp-notice esp-loading esp-floating esp-delayed">
      <div>
        <p>
          <span className="esp-cut">{doing}…</span>
          <ProgressNote key={loading.name} {...loading} />
        </p>
        <progress aria-label={doing} value={loading.share} />
      </div>
      <Button kind="outlined" label="Cancel" onClick={() => viewer.cancelLoad()} />
    </div>
  );
}

export function ProblemNotice(): ReactNode {
  const viewer = useViewer();
  const problem = useViewerState((state) => state.problem);
  if (!problem) return null;
  const { title = 'That did not work', reason, remedy, place, input, suggestedFormat: format } = problem;
  const faultLength = (place?.excerpt.codePointAt(place.caret) ?? 0) > 0xffff ? 2 : 1;
  return (
    <div className="esp-notice esp-problem esp-floating" role="alert">
      <CircleAlert size={18} aria-hidden />
      <div>
        <h2>{format && input ? `${input.name} looks like ${format}, not a tree` : title}</h2>
        <p>{reason}</p>
        {place && (
          <figure>
            <figcaption>
              Line {grouped(place.line)}, column {grouped(place.column)}
            </figcaption>
            <pre>
              {place.excerpt.slice(0, place.caret)}
              <mark>{place.excerpt.slice(place.caret, place.caret + faultLength) || ' '}</mark>
              {place.excerpt.slice(place.caret + faultLength)}
            </pre>
          </figure>
        )}
        <p className="esp-note">{remedy}</p>
        {input && !viewer.options.embed && (
          <div className="esp-actions">
            {problem.isPassing && <Button kind="primary" label="Try again" onClick={() => viewer.load(input)} />}
            {format && (
              <Button
                kind="primary"
                label={`Read as ${format}`}
                onClick={() => viewer.load({ ...input, options: { ...input.options, format } })}
              />
            )}
            <Button
              kind="outlined"
              label="Edit it, or read it another way"
              onClick={() => viewer.mend(input, problem)}
            />
          </div>
        )}
      </div>
      <CloseButton label="Dismiss" onClick={() => viewer.dismissProblem()} />
    </div>
  );
}
