import { Grammar } from '../syntax/grammar.ts';
import { parse } from '../syntax/parse.ts';
import { type PrintStyle, print } from '../syntax/print.ts';
import type { Recogniser } from '../syntax/recognise.ts';
import { syntaxOf } from '../syntax/syntax.ts';
import type { Term } from '../syntax/term.ts';

const grammar = new Grammar({
  operators: [
    ['¬ ! ~ not', 1, 'prefix'],
    ['∧ & && /\\ and', 2, 'left'],
    ['↑ ⊼ nand', 2, 'left'],
    ['↮ ⊻ ⊕ ^ xor', 3, 'left'],
    ['∨ | || \\/ or', 4, 'left'],
    ['↓ ⊽ nor', 4, 'left'],
    ['→ -> --> => implies ⇒ ⟶ ⟹', 5, 'right'],
    ['↛ -/>', 5, 'right'],
    ['← <-', 5, 'right'],
    ['↚ </-', 5, 'right'],
    ['↔ ⟷ <-> <--> <=> iff ⇔ ⟺ ≡', 6, 'left'],
  ],
  calls: [
    ['𝒾 id', 'bracket'],
    ['⋀ all', 'any'],
    ['⋁ any', 'any'],
  ],
  constants: ['⊤ true 1', '⊥ false 0'],
  operands: 'a variable, a constant, "¬" or "("',
  remedy({ text }, previous) {
    if (text === 'v') return 'Write | or ∨ for "or".';
    if (/^[[\]]$/.test(text)) return 'Group with round brackets.';
    if (text === '=') return 'Write <-> for "if and only if", and -> for "implies".';
    if (/^\.?\d/.test(text) && !/^[01]$/.test(text)) return 'The only numbers are 1 and 0, for true and false.';
    if (/^[-+*/]$/.test(text)) return 'Write | for "or", & for "and" and ! for "not".';
    if (/^[∀∃⊢]$/.test(text)) return 'Quantifiers and proofs are not read. Give a propositional formula.';
    return text === '(' && previous?.isVariable
      ? 'Put an operator before it. The calls are all, any and id.'
      : undefined;
  },
});

export const LOGIC_STYLE: PrintStyle = {
  joint: (symbol) => ` ${symbol} `,
  isBracketed: ({ kind }) => kind === 'infix',
};

/** The syntax tree of a formula. Throws an `InputError` that tells the place of a fault and what was expected there. */
export function parseFormula(text: string): Term {
  return parse(text, grammar);
}

/** The formula in its usual signs, with brackets round each binary operand. It parses back to the same tree. */
export function printFormula(formula: Term): string {
  return print(syntaxOf(formula), LOGIC_STYLE)(0);
}

/** What nobody writes outside logic, and outside logic and code. */
const SIGNS = /[¬∧∨⊼⊽⊻↮↛↚⋀⋁]/;
const TELLING = /&&|\|\||<[-=]>| \/\\ | \\\/ |\b(?:xor|nand|iff)\b/;
/** As in `salt and pepper`, `name|age` and `!important`. */
const EVERYDAY = /^[!~]?[\p{L}\p{M}\p{N}_\s&|]+$/u;
const INITIALS = /^[A-Z]&[A-Z]$/;

export const logicRecogniser: Recogniser = {
  grammar,
  isMeant(line, { operators, variables, hasWords }) {
    if (operators.size === 1 && line.includes('^')) {
      // A caret alone may as well be a power. The names and the spacing decide.
      const names = [...variables];
      const isSpaced = line.includes(' ^ ') && !names.some((name) => /^[xyzne]$/.test(name));
      return !/\b[01]\b/.test(line) && (isSpaced || names.every((name) => /^[p-s]\d*$/i.test(name)));
    }
    if (TELLING.test(line) || operators.has('→') || operators.size >= 3) return true;
    return !INITIALS.test(line) && !(hasWords && EVERYDAY.test(line));
  },
  isBroken(line, { operators, variables, hasWords, hasForeign, isProse }) {
    const isNewick = isProse && line.startsWith('(') && line.includes(',');
    if (SIGNS.test(line)) return !isNewick;
    if (isProse || hasForeign || variables.size === 0) return false;
    const connects = [...operators].some((symbol) => '∧∨↓→←↔'.includes(symbol));
    return TELLING.test(line) || (connects && (!hasWords || line.startsWith('(')));
  },
};
