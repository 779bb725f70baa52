import { type ReactNode, useState } from 'react';
import { useTree, useTreeState } from '../../viewer/context.ts';

/** A detail's name, with the box that puts it on the cards. */
export function FieldTick({ field, name, says = name }: { field: string; name: string; says?: string }): ReactNode {
  const tree = useTree();
  const isShown = useTreeState(({ layout }) => layout.fields.includes(field));
  // The box answers at once, though the layout may take a while.
  const [wish, setWish] = useState<boolean>();
  const show = async (isWanted: boolean): Promise<void> => {
    setWish(isWanted);
    await tree.layout.showField(field, isWanted).finally(() => setWish(undefined));
  };
  return (
    <label className="esp-tick" title="Show on the cards">
      <input
        type="checkbox"
        aria-label={`Show ${says} on the cards`}
        checked={wish ?? isShown}
        onChange={({ target }) => show(target.checked)}
      />
      {name}
    </label>
  );
}
