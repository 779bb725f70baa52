import type { TreeDocument } from '../../tree/document.ts';
import type { KindHost } from '../host.ts';

export function startAutomataService(_document: TreeDocument, _host: KindHost): object | undefined {
  return undefined;
}
