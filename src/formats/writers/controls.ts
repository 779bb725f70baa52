/** Control characters would let a label drive the terminal, so they show as their pictures. */
export function terminalSafe(text: string): string {
  return text.replace(/\r\n|[^\P{Cc}\n\t]/gu, (found) => {
    const code = found.charCodeAt(0);
    return found.length > 1 ? '\n' : code < 32 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

/** `JSON.stringify`, which would leave DEL and the C1 controls as they are. A terminal takes U+009B for `ESC [`. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (found) => `\\u00${found.charCodeAt(0).toString(16)}`);
}

/** For the formats that have no way to escape a control character. */
export function* withoutControls(parts: Iterable<string>, warn: (message: string) => void): Generator<string> {
  let hasWarned = false;
  for (const part of parts) {
    if (!hasWarned && /[^\P{Cc}\n\t\r]/u.test(part)) {
      warn('Control characters are written as their pictures. JSON keeps them as they are.');
      hasWarned = true;
    }
    yield terminalSafe(part);
  }
}
