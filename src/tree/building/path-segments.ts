/*
 * Splits one line of a listing into the names along its path. A line may be:
 * - a file path with either kind of slash, as from `find` or `dir /s /b`;
 * - the same in quotes, with C escapes and octal UTF-8 bytes (git) or without (Windows' "Copy as path");
 * - a size, a tab and a path (`du -a`);
 * - a URL, whose host is the first name.
 */

interface PathLine {
  /** Empty for a blank line. */
  segments: string[];
  /** As `du` wrote it. */
  size?: string;
}

const SIZE = /^ *(\d+(?:[.,]\d+)?(?:[KMGTPEZY]i?)?B?)\t/i;
/** A scheme has two letters or more, which tells it from a drive. */
const URL_PARTS = /^\s*[a-z][a-z\d+.-]+:\/\/(?:[^/?#]*@)?([^/?#]*)([^?#]*)([^#]*)/i;
const SLASH = /[/\\]/;
const QUOTED = /^"[^"]*"$/;
const GIT_QUOTED = /^"(?![a-zA-Z]:\\)(?:[^"\\]|\\[abtnvfr"\\]|\\[0-3][0-7]{2})*"$/;
const GIT_ESCAPE = /((?:\\[0-3][0-7]{2})+)|\\(.)/g;
const ESCAPED: Record<string, string> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };
const PERCENT_BYTES = /(?:%[\da-f]{2})+/gi;

export function splitPathLine(line: string): PathLine {
  if (line.trim() === '') return { segments: [] };
  const sized = SIZE.exec(line);
  if (sized) return { segments: splitFilePath(line.slice(sized[0].length)), size: sized[1] };
  return { segments: splitUrl(line) ?? splitFilePath(line) };
}

export function splitFilePath(path: string): string[] {
  const segments = unquote(path).split(SLASH);
  if (segments.length > 1 && segments[0] === '') segments[0] = '/';
  return withoutEmpty(segments);
}

/** By hand, because the `URL` class rewrites what it parses: it resolves `..` and turns hosts into Punycode. */
function splitUrl(line: string): string[] | undefined {
  const parts = line.includes('://') ? URL_PARTS.exec(line.trimEnd()) : null;
  if (!parts) return undefined;
  const [, host, path, query] = parts;
  const segments = withoutEmpty(path.split('/'));
  // With no path to stay on, a query becomes a child, so that the host remains one root.
  if (query.length > 1) segments.push((segments.pop() ?? '') + query);
  return [host.toLowerCase() || '/', ...segments.map(percentDecode)];
}

function withoutEmpty(segments: string[]): string[] {
  return segments.includes('') ? segments.filter((segment) => segment !== '') : segments;
}

function unquote(path: string): string {
  if (!path.startsWith('"')) return path;
  if (GIT_QUOTED.test(path)) return path.slice(1, -1).replace(GIT_ESCAPE, decodeGitEscape);
  return QUOTED.test(path) ? path.slice(1, -1) : path;
}

function decodeGitEscape(_escape: string, octalBytes: string | undefined, letter: string): string {
  if (octalBytes === undefined) return ESCAPED[letter] ?? letter;
  const bytes = octalBytes.split('\\').slice(1);
  return percentDecode(bytes.map((octal) => `%${Number.parseInt(octal, 8).toString(16).padStart(2, '0')}`).join(''));
}

/** Bytes that are not UTF-8 stay percent-encoded, so different names stay different. */
function percentDecode(text: string): string {
  return text.replace(PERCENT_BYTES, (bytes) => {
    try {
      return decodeURIComponent(bytes);
    } catch {
      return bytes;
    }
  });
}
