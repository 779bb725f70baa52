import type { ExportFormat } from '../../embed/messages.ts';
import type { SqlFile } from '../../engine/model/rules.ts';
import type { ModelService } from '../../engine/model/service.ts';
import type { Theme } from '../../scene/palette.ts';
import type { OpenTree } from '../tree/open-tree.ts';

/** What a host gets when it asks for an export. */
export async function exported(
  tree: OpenTree,
  format: Exclude<ExportFormat, 'html'>,
  theme: Theme = 'light',
): Promise<string> {
  const { output } = tree.engine;
  if (format === 'svg') {
    const whole = await output.picture({ theme, scope: 'unfolded', isAsOnScreen: true });
    return (whole ?? (await output.picture({ theme, scope: 'overview', isAsOnScreen: true })))?.svg ?? '';
  }
  if (format === 'sql') {
    if (tree.state.summary.kind !== 'model') throw new Error('Only a model can be written as SQL.');
    return (await tree.run<SqlFile, ModelService>('Writing', ({ kind }) => kind.sql())).blob.text();
  }
  if (format === 'espalier') return (await output.envelope(tree.state.input, tree.saveOptions)).text();
  return (await output.text({ format, scope: 'everything' })).blob.text();
}
