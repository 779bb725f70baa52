/** A place counts characters from 1, while a text field counts UTF-16 units from 0: an emoji is two of those. */
export function characterAt(text: string, line: number, column: number): [start: number, end: number] {
  const after = (at: number): number => at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  let start = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  for (let passed = 1; passed < column && start < text.length; passed++) start = after(start);
  return [start, after(start)];
}
