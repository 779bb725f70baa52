/** What an ONNX graph does before and after its trees. Most of it only repackages; the rest is named. */
import type { Model } from '../../../decision/model.ts';
import { DOUBLE, FLOAT, type Graph, type Operator } from './graph.ts';

interface Columns {
  /** The names of the columns, where each is an input of its own. */
  names?: string[];
  /** They reach the trees without ever being narrowed. */
  isDouble: boolean;
  /** The type of an operator that changes what the columns mean. */
  changedBy?: string;
}

const REPACKAGING = new Set(['Identity', 'ZipMap', 'Cast', 'Reshape', 'Flatten', 'Squeeze', 'Unsqueeze']);
const LINKS = new Map<string, Model['link']>([
  ['Exp', 'exp'],
  ['Sigmoid', 'sigmoid'],
  ['Softmax', 'softmax'],
]);

function isCastToReal(operator: Operator): boolean {
  return operator.type === 'Cast' && (operator.int('to') === FLOAT || operator.int('to') === DOUBLE);
}

export function columnsOf(trees: Operator, { operators, inputs }: Graph): Columns {
  const producers = new Map(operators.flatMap((operator) => operator.outputs.map((name) => [name, operator] as const)));
  const sources: string[] = [];
  const seen = new Set<string>();
  let isDouble = true;
  const pending = trees.inputs.slice(0, 1);
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const producer = producers.get(name);
    if (!producer) {
      sources.push(name);
      isDouble &&= inputs.get(name)?.elementType === DOUBLE;
      continue;
    }
    const joins = producer.type === 'Concat' && producer.int('axis') !== 0;
    if (seen.has(name) || !(joins || producer.type === 'Identity' || isCastToReal(producer))) {
      return { isDouble: false, changedBy: producer.type };
    }
    seen.add(name);
    isDouble &&= producer.int('to') !== FLOAT;
    for (const input of producer.inputs.toReversed()) pending.push(input);
  }
  const isNamed = sources.length > 1 && sources.every((name) => inputs.get(name)?.columns === 1);
  return { isDouble, names: isNamed ? sources : undefined };
}

/** A link that follows the trees as an operator, if `takesLink`, and the type of any other that changes the result. */
export function afterwards(
  trees: Operator,
  { operators }: Graph,
  takesLink: boolean,
): { link?: Model['link']; changedBy?: string } {
  const results = new Set(trees.outputs);
  let link: Model['link'];
  for (const operator of operators) {
    if (operator === trees || !operator.inputs.some((name) => results.has(name))) continue;
    for (const name of operator.outputs) results.add(name);
    // Labels are cast between types, but a number cast to an integer is another number.
    const rounds = operator.type === 'Cast' && !isCastToReal(operator) && trees.type !== 'TreeEnsembleClassifier';
    if (takesLink && !link && LINKS.has(operator.type)) link = LINKS.get(operator.type);
    else if (rounds || !REPACKAGING.has(operator.type)) return { changedBy: operator.type };
  }
  return { link };
}
