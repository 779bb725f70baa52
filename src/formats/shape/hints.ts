// What the name of a key or a column suggests. A hint only weighs in beside the evidence of the values.

/** `callFrame.functionName` is "function name". */
export function wordsOf(name: string): string {
  return name
    .replace(/^.*\.(?=\D)/s, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

const MOST_REMEMBERED = 2000;

/** The same few names are asked about thousands of times. */
function memoized<Answer>(answer: (name: string) => Answer): (name: string) => Answer {
  const known = new Map<string, Answer>();
  return (name: string): Answer => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(name)) known.set(name, answer(name));
    return known.get(name) as Answer;
  };
}

function hint(pattern: RegExp): (name: string) => boolean {
  return memoized((name) => pattern.test(wordsOf(name)));
}

/** Says "children", and nothing about what they are. */
export const meansChildren = hint(/^(children|childs?|child ?(nodes|list|items|ids|elements)|kids)$/);
export const suggestsChildren = hint(
  /^(?!.*\b(count|num|has|size|total)\b).*child|^sub(?!ject|scri|mi|net|tot)|^(kids|nodes|items|contents|branches|leaves|files)$/,
);
/** Lists that describe their owner, though their entries have names. */
export const suggestsDetails = hint(
  /(^| )(attr(ibute)?s?|prop(ertie)?s?|property|tags?|labels|keywords|(param|argument|arg|header|option|link|role|permission|author|contributor|maintainer|variable|annotation|alias|parent|ancestor|friend|image|font|icon|style)(eter)?(e?s)?|env|meta(data)?|prev(ious)?|owner)$/,
);
/** Where an answer leads, in a questionnaire. */
export const suggestsNext = hint(/^(next|go ?to|leads to|target|to)( (id|node|question|step|page))?$/);
const PARENT =
  /(?<!trans|ap)parent|manager|supervisor|reportsto|^(pp?id|(boss|mgr|padre|eltern|vorgesetzter?)(id)?)$|父|上级|родител/;
/** Of the fields within an object called `parent`, only its id or name refers to it. */
export const suggestsParent = memoized((name) => {
  const holder = name.replace(/(\.(data|_?id|name|key|code))+$/i, '');
  return PARENT.test(wordsOf(holder).replace(/[^\p{L}]/gu, ''));
});
export const suggestsFirstName = hint(/^(first|(first|given|fore) ?name|f ?name|vorname|pr[eé]nom)$/);
export const suggestsLastName = hint(/^(last|(last|family|sur) ?name|l ?name|nachname|nom)$/);
export const suggestsId = hint(/(^| )(ids?|key|code|no|nr|number|uu?id|guid|slug|ref)$|^.?id$/);
/** Of a bill of materials. */
export const suggestsPart = hint(/(^| )(part|item|component|material|article|assembly|sku)( (no|nr|number|code))?$/);
export const suggestsPath = hint(
  /path$|^(file( ?name)?|wbs( (code|id|no|number))?|outline( number)?|breadcrumbs?|hierarchy|category)$/,
);
export const suggestsDepth = hint(
  /(^| )(level|depth|lvl|indent|tier|ebene|stufe|niveau|nivel|livello)$|层级|階層|уровень/,
);
export const suggestsNote = hint(/(^| )(notes?|comments?|remarks?|desc(ription)?|status|e ?mail|url|phone)$/);

/** Keys that each hold one child, and name its place. */
export const SIDES: readonly (readonly string[])[] = [
  ['left', 'right'],
  ['yes', 'no'],
  ['true', 'false'],
  ['then', 'else'],
];
export const isSideName = (name: string): boolean => SIDES.some((pair) => pair.includes(name.toLowerCase()));

/** The first that matches counts. */
const LABEL_HINTS: readonly (readonly [RegExp, number])[] = [
  [/^(names?|display ?name|full ?name)$/, 1.1],
  [
    /^(labels?|nom|nombre|nome|naam|navn|namn|nazwa|bezeichnung|libell[eé]|имя|название|наименование|이름)$|名[称前字]?$/,
    1,
  ],
  [/^(job|class|icon|font|style) ?(name|title)?$/, 0.1],
  [/(name|label)$|^name |^(employee|worker|person|first)$/, 0.9],
  [/(^| )(title|titel|titre|t[ií]tulo|标题)$/, 0.8],
  [/^(text|caption|topic|question|answer|task|heading|subject|term|summary|command|cmd)$/, 0.75],
  [/(^| )(type|kind|tag|op|operator|role|desc(ription)?|content|body|value|val|item)$/, 0.35],
  [/(^| )(id|key|code|slug|path)$/, 0.2],
  [
    /(url|uri|href|link|colou?r|icon|image|date|time|e ?mail|hash|sha|status|state|version|notes?|comments?|message|msg)$/,
    -0.4,
  ],
];

const hintOf = (words: string): number => LABEL_HINTS.find(([pattern]) => pattern.test(words))?.[1] ?? 0;

/** From -0.4 to 1.1. `title.en` and `name.value` take after the key that holds them. */
export const labelHint = memoized((name) => {
  const [own, outer] = [name, /^(.*)\.\D/.exec(name)?.[1] ?? ''].map((each) => hintOf(wordsOf(each)));
  return outer >= 0.75 && own >= 0 && wordsOf(name) !== 'type' ? Math.max(own, outer - 0.05) : own;
});
