import { useEffect, useState } from 'react';
import type { EditedState, EditingService } from '../../../computed/syntax/editing.ts';
import type { Stage } from '../../stage/stage.ts';
import { useViewer } from '../../state/context.ts';

/**
 * The state of a formula's or an expression's service, and the function that takes the next one from a change.
 * While an edit opens a new tree the old state stays, so that the panel keeps its place and its focus.
 */
export function useEdited<State extends EditedState>(stage: Stage): [State | undefined, (next: State) => void] {
  const viewer = useViewer();
  const [state, setState] = useState<State>();
  useEffect(() => {
    void stage.engine
      .service<EditingService>()
      .state()
      .then((first) => setState(first as State));
  }, [stage]);

  function adopt(next: State): void {
    viewer.keepSettings(next.settings);
    setState(next);
  }
  return [state, adopt];
}

/** Shows new values on the cards. Unlike `stage.restyle`, it never folds the tree anew. */
export async function showValues(stage: Stage): Promise<void> {
  await stage.rearrange({}, stage.rig.framing ?? { hold: stage.selected ?? stage.rig.layout.top });
  await stage.select(stage.selected);
}
