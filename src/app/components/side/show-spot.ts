/** Puts the caret at an index of a text field, scrolls that to the middle, and tells the stylesheet where it is. */
export function showSpot(field: HTMLTextAreaElement, index: number, length = 0): void {
  // A text field does not tell where its characters are, so a copy of its text is measured.
  const { font, padding, tabSize, whiteSpace, wordBreak } = getComputedStyle(field);
  const [copy, mark] = [document.createElement('div'), document.createElement('span')];
  const width = `${field.clientWidth}px`;
  Object.assign(copy.style, { font, padding, tabSize, whiteSpace, wordBreak, width, position: 'fixed' });
  mark.textContent = field.value.slice(index, index + 1).trim() || '.';
  mark.style.display = 'inline-block';
  copy.append(field.value.slice(0, index), mark);
  field.after(copy);
  const { offsetLeft: left, offsetTop: top } = mark;
  copy.remove();

  field.setSelectionRange(index, index + length);
  field.focus();
  field.scrollTo(Math.max(0, left - 0.7 * field.clientWidth), top - field.clientHeight / 2);
  field.style.setProperty('--spot', `${left}px ${top}px`);
  field.style.setProperty('--line-at', `0 ${top}px`);
}
