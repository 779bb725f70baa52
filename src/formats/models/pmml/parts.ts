/** Finds the trees of a PMML model, which may lie inside the segments of other models. */
import type { Condition, ModelNode } from '../../../decision/model.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { Classes } from './classes.ts';
import { byName, type Fields, type Scope } from './fields.ts';
import { conditionOf, type FieldLookup } from './predicates.ts';
import { readTree } from './tree.ts';

/** A model element: a tree, a group of models, or anything else. */
export interface Part {
  element: XmlElement;
  /** Its segment's weight. */
  weight: number;
  /** The rows that its segment, and those around it, apply to. */
  when?: Condition;
  /** Of a `TreeModel`: its nodes, the root first. */
  nodes?: ModelNode[];
  segments: Part[];
}

/** Converters nest three or four deep. The limit keeps the recursion over parts shallow whatever the file holds. */
const DEEPEST_NESTING = 16;

export function isModel(element: XmlElement): boolean {
  return element.attributes.functionName !== undefined || element.name.endsWith('Model');
}

export function outputFields(model: XmlElement): XmlElement[] {
  return model.find('Output')?.all('OutputField') ?? [];
}

/** `top` and every model in it, in the order of the file. */
export function readParts(top: XmlElement, document: Scope, fields: Fields, classes: Classes): Part[] {
  const parts: Part[] = [];
  const pending: [Part, Scope[]][] = [[{ element: top, weight: 1, segments: [] }, [document]]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, outer] = next;
    const { element } = part;
    if (outer.length > DEEPEST_NESTING) throw element.fault(`Models are nested more than ${DEEPEST_NESTING} deep.`);
    parts.push(part);
    const scope = {
      mining: byName(element.find('MiningSchema')?.all('MiningField')),
      derived: byName(element.find('LocalTransformations')?.all('DerivedField')),
    };
    const scopes = [...outer, scope];
    const fieldOf: FieldLookup = (predicate) => fields.testedBy(predicate, scopes);

    if (element.name === 'TreeModel') {
      part.nodes = readTree(
        element,
        fieldOf,
        element.string('functionName') === 'classification' ? classes : undefined,
      );
      part.nodes[0].when = both(part.when, part.nodes[0].when);
    }
    // An anomaly detector holds its forest without a segment around it.
    for (const inner of element.children.filter(isModel))
      part.segments.push({ element: inner, weight: 1, segments: [] });
    for (const segment of element.find('Segmentation')?.all('Segment') ?? []) {
      const inner = segment.children.find(isModel);
      if (!inner) throw segment.fault('This <Segment> holds no model.');
      const when = both(part.when, conditionOf(segment, fieldOf));
      part.segments.push({ element: inner, weight: segment.number('weight') ?? 1, when, segments: [] });
      for (const [name, output] of byName(outputFields(inner))) scope.derived.set(name, output);
    }
    for (const segment of part.segments.toReversed()) pending.push([segment, scopes]);
  }
  return parts;
}

function both(first: Condition | undefined, second: Condition | undefined): Condition | undefined {
  return first && second ? { op: 'and', parts: [first, second] } : (first ?? second);
}
