// A tree of live objects, which may be lazy or infinite. The part that has been loaded is a document; loading more
// makes a new one, with new node numbers.

import type { TreeAdapter } from '../../tree/adapter.ts';
import type { Detail, TreeDocument, Warning } from '../../tree/document.ts';
import { flatFromParents } from '../../tree/flat.ts';
import { ChildReader, nodeValue, type Visit, visitLabel, visitRoot } from '../../tree/visit.ts';
import type { Grower, Growth } from '../growth.ts';
import { wrappedModelLook } from './wrapped-look.ts';

/** How many children of one node are loaded at a time. */
const BATCH = 500;
const BUDGET = { first: 5000, unfoldAll: 50_000 };
const MOST_DETAILS = 50;

export interface Entry<N> {
  /** Absent for the stand-in of children that are not loaded yet, and for an error. */
  visit?: Visit<N>;
  label: string;
  error?: boolean;
  parent?: Entry<N>;
  children: Entry<N>[];
  /** While there are more children: the next, already pulled, and the stand-in that is shown for them. */
  pending?: { reader: ChildReader<N>; next: Visit<N>; standIn: Entry<N> };
  /** In the latest document. */
  number: number;
}

export class LiveTree<N> implements Grower {
  document: TreeDocument;
  private readonly root: Entry<N>;
  private entries: Entry<N>[] = [];

  constructor(root: N, adapter?: TreeAdapter<N>) {
    this.root = this.entryFor(visitRoot(root, adapter, { withKeys: true }), undefined);
    this.load([this.root], BUDGET.first, true);
    this.document = this.numbered();
  }

  grow(standIns: number[], isDeep: boolean): Growth {
    const before = this.entries;
    const parents = standIns.flatMap((node) => before[node].parent ?? []);
    // A stand-in's place is taken by the first of the children that it stood for.
    const places = new Map(parents.map((parent) => [parent.pending?.standIn, parent.children.length]));
    this.load(parents, BUDGET.unfoldAll, isDeep);
    this.document = this.numbered();
    const numbers = Int32Array.from(
      before,
      (entry) => (entry.parent?.children[places.get(entry) ?? -1] ?? entry).number,
    );
    return { document: this.document, numbers };
  }

  nodeAt(node: number): N | undefined {
    return this.entries[node]?.visit?.node;
  }

  /** Breadth first, so that an endless branch cannot starve the others. */
  private load(parents: Entry<N>[], budget: number, isDeep: boolean): void {
    const queue = [...parents];
    let loaded = 0;
    for (const parent of queue) {
      if (loaded >= budget) return;
      const count = parent.children.length;
      this.guarded(parent, () => this.loadBatch(parent));
      loaded += parent.children.length - count;
      if (isDeep) for (const child of parent.children.slice(count)) queue.push(child);
    }
  }

  private loadBatch(parent: Entry<N>): void {
    const limit = parent.children.length + Math.max(BATCH, parent.children.length);
    while (parent.pending && parent.children.length < limit) {
      parent.children.push(this.entryFor(parent.pending.next, parent));
      const next = parent.pending.reader.pull();
      parent.pending = next && { ...parent.pending, next };
    }
  }

  /** One child is pulled at once, to tell a leaf from a node that can be unfolded. */
  private entryFor(visit: Visit<N>, parent: Entry<N> | undefined): Entry<N> {
    const entry: Entry<N> = { visit, label: '', parent, children: [], number: 0 };
    this.guarded(entry, () => {
      entry.label = String(visitLabel(visit));
      const reader = new ChildReader(visit);
      const next = reader.pull();
      entry.pending = next && { reader, next, standIn: { label: 'more…', parent: entry, children: [], number: 0 } };
    });
    return entry;
  }

  /** What an adapter throws becomes a leaf and a warning, and the rest of the tree stays usable. */
  private guarded(entry: Entry<N>, work: () => void): void {
    try {
      work();
    } catch (error) {
      entry.pending = undefined;
      entry.children.push({ label: String(error), error: true, parent: entry, children: [], number: 0 });
    }
  }

  private numbered(): TreeDocument {
    const entries = [this.root];
    for (const [number, entry] of entries.entries()) {
      entry.number = number;
      for (const child of entry.children) entries.push(child);
      if (entry.pending) entries.push(entry.pending.standIn);
    }
    this.entries = entries;
    const isStandIn = (node: number): boolean => !entries[node].visit && !entries[node].error;
    const isPartial = new Uint8Array(entries.length);
    const flat = flatFromParents(Int32Array.from(entries, ({ parent }) => parent?.number ?? -1));
    for (let node = flat.size - 1; node > 0; node--)
      isPartial[flat.parent[node]] |= isPartial[node] | Number(isStandIn(node));
    const warnings = entries.flatMap(({ error, label }, node): Warning[] =>
      error ? [{ message: `The tree's own code threw ${label}`, node }] : [],
    );
    const wrappedLook = wrappedModelLook(entries, flat);
    return {
      format: 'live',
      readAs: isPartial[0] ? 'Loaded as it unfolds' : 'Objects',
      flat,
      warnings: warnings.slice(0, 20),
      label: (node) => entries[node].label,
      key: (node) => entries[node].visit?.key,
      details: (node) => detailsOf(entries[node].visit),
      isStandIn,
      isPartial: (node) => isPartial[node] === 1,
      look: wrappedLook ?? {
        card: (node) => {
          const { visit, label, error } = entries[node];
          return {
            key: visit?.key?.toString(),
            title: label,
            tone: isStandIn(node) ? 'action' : undefined,
            role: error ? 'stub' : undefined,
          };
        },
      },
    };
  }
}

/** The scalar fields of a node's value. Getters are left alone, since they may do anything. */
function detailsOf<N>(visit: Visit<N> | undefined): Detail[] {
  const value = visit && nodeValue(visit.reading.adapter, visit.node);
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return [];
  return Object.keys(value)
    .slice(0, MOST_DETAILS)
    .flatMap((name) => {
      const field = Object.getOwnPropertyDescriptor(value, name)?.value;
      return ['string', 'number', 'boolean', 'bigint'].includes(typeof field) ? { name, value: String(field) } : [];
    });
}
