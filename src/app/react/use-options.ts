import { useEffect, useMemo } from 'react';
import { type Appearance, appearanceOf, type PageOptions } from '../../embed/options.ts';
import type { Viewer } from '../viewer/viewer.ts';

/** The same object for as long as the content is the same, so that a prop may be written inline. */
function useContent<Value>(value: Value): Value {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the value counts by its content
  return useMemo(() => value, [JSON.stringify(value)]);
}

/** Has the viewer follow the options among the props, and gives their part that is about appearance. */
export function useOptions(viewer: Viewer, options: Partial<PageOptions>): Appearance {
  const { theme, depth, direction, layout, density, records } = options;
  const complaints = useContent(options.complaints ?? []);
  const cardSize = useContent(options.cardSize);
  const fields = useContent(options.fields);
  useEffect(() => viewer.chooseTheme(theme), [viewer, theme]);
  useEffect(() => {
    viewer.options = { ...viewer.options, complaints };
  }, [viewer, complaints]);
  useEffect(() => {
    viewer.options = { ...viewer.options, cardSize };
    const { tree } = viewer.state;
    void tree?.layout.change({ cardSize: cardSize ?? null }, tree.camera.framing ?? { hold: tree.state.layout.top });
  }, [viewer, cardSize]);
  useEffect(
    () => void viewer.applyOptions({ depth, direction, layout, density, records }),
    [viewer, depth, direction, layout, density, records],
  );
  // A prop that is taken away takes its fields off the cards.
  useEffect(() => {
    if (fields ?? viewer.options.fields) void viewer.applyOptions({ fields: fields ?? [] });
  }, [viewer, fields]);
  return useContent(appearanceOf(options));
}
