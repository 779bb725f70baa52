import type { ReactNode } from 'react';
import type { Truth } from '../../../computed/logic/values.ts';
import type { Palette } from '../../../scene/palette.ts';
import { usePalette } from '../../state/context.ts';

export function truthWash(palette: Palette, value: Truth): string {
  return palette[value === undefined ? 'border' : value ? 'hue0Wash' : 'hue1Wash'];
}

/** A truth value in the tint that it has in the tree. Without children it is a letter. */
export function TruthMark({ value, children }: { value: Truth; children?: ReactNode }): ReactNode {
  const background = truthWash(usePalette(), value);
  return (
    <span className="esp-truth" style={{ background }}>
      {children ?? (value ? 'T' : 'F')}
    </span>
  );
}
