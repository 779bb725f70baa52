import { InputError } from '../../errors/input-error.ts';

/** A small tree on one line: `∨(∧(p, q), ¬(s))`. */
export function shape(node) {
  const children = [...node.children()];
  return children.length > 0 ? `${node.label()}(${children.map(shape).join(', ')})` : node.label();
}

export function faultOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}

/** A host that remembers what it was last given. */
export function recordingHost() {
  const host = {
    restyle: (document) => Object.assign(host, { document }),
    mark: (nodes) => Object.assign(host, { marked: nodes && [...nodes] }),
  };
  return host;
}

export const DEEP = 100_000;
