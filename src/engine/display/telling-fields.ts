// The one detail that a tree's first screen is better for: what each person does, or what each part amounts to.

import { group } from 'd3-array';
import { wordsOf } from '../../formats/shape/hints.ts';
import { cardContent } from '../../tree/document/card-content.ts';
import { sampleOf, type TreeDocument } from '../../tree/document/document.ts';
import { PAY_NAME } from '../../tree/document/totals.ts';
import { SUM } from '../../tree/document/view-list.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { amountNames } from './subtotals.ts';

const SAMPLE = 200;
/** Adding up a larger tree would hold up its first frame. */
const MOST_NODES = 20_000;
const LONGEST_ROLE = 40;
const ROLE = /^((job|business|position) )?(title|role)$|^(position|job|designation|funktion|poste|cargo|puesto)$/;
/** Amounts that make sense as sums. A quantity or a price does not. */
const SHARED_OUT =
  /(^| )(amount|balance|budget|(?<!unit )costs?|count|hours|population|revenue|sales|spend|total|value|betrag|umsatz)( |$)/;

/** None where the cards say more than a name already. Pay is never shown unasked. */
export function tellingFields(document: TreeDocument): string[] {
  const { flat, look } = document;
  const hasOwnLook = look?.isData || look?.isComputed || look?.weight || look?.opensAs || document.branchLength;
  if (hasOwnLook || flat.size > MOST_NODES) return [];
  const nodes = [...sampleOf(document, SAMPLE)];
  const isBare = (node: number): boolean => {
    const { aside, rows, role } = cardContent(document, node);
    return !(aside || rows?.length || role);
  };
  if (!nodes.every(isBare)) return [];

  const details = nodes.flatMap((node) => document.details(node).map(({ name, value }) => ({ node, name, value })));
  const holders = group(details, ({ name }) => name);

  const role = [...holders].find(
    ([name, held]) =>
      ROLE.test(wordsOf(name)) &&
      held.length * 2 > nodes.length &&
      held.every(
        ({ node, value }) => value.length <= LONGEST_ROLE && /\p{L}/u.test(value) && value !== document.label(node),
      ),
  );
  if (role) return [role[0]];

  const isLeaf = (node: number): boolean => childCount(flat, node) === 0;
  const amount = amountNames(document).find((name) => SHARED_OUT.test(wordsOf(name)) && !PAY_NAME.test(name));
  const held = (amount && holders.get(amount)) || [];
  if (!amount || held.filter(({ node }) => isLeaf(node)).length * 2 <= nodes.filter(isLeaf).length) return [];
  // Whether a branch's own amount holds its children's is a guess, and the first screen makes none.
  return held.every(({ node }) => isLeaf(node)) ? [amount, SUM + amount] : [amount];
}
