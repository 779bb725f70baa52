import { type ReactNode, useEffect } from 'react';
import { useViewerState } from '../../state/context.ts';
import { useAnswer } from '../../use-answer.ts';
import { grouped } from '../../wording.ts';
import type { PanelProps } from './controller.ts';

/** Lights every occurrence of the selected state, for as long as it is selected. */
export function Occurrences({ controller, node }: PanelProps & { node: number }): ReactNode {
  const { service, stage } = controller;
  const summary = useViewerState(({ tree }) => tree?.summary);
  const count = useAnswer(
    () => service.markOccurrences(node).finally(() => stage.redraw()),
    [controller, node, summary],
  );
  useEffect(() => () => void service.markOccurrences().then(() => stage.redraw()), [service, stage]);
  return count !== undefined && count > 1 && <p className="esp-note">Lit in {grouped(count)} places.</p>;
}
