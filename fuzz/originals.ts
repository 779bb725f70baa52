// What is mutated. Content is held as Latin-1, a character to a byte, so binary files mutate as text does.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../src/errors/input-error.ts';
import { unpacked } from '../src/formats/decoding/unpack.ts';
import { openDocument } from '../src/formats/open.ts';

export interface Original {
  content: string;
  /** Set where detection would not find it. */
  format?: string;
  /** Rows that a model can predict. */
  rows?: string;
}

const FOLDERS = ['fixtures/trees', 'fixtures/models', 'fixtures/envelopes', 'fixtures/packed', 'public/samples'];
const NOT_INPUT = /[\\/](expected|rows)[\\/]|(cases|manifest)\.json$/;
const LARGEST = 40_000;

/** For formats that have few fixtures, or none. */
const TYPED: Original[] = [
  { content: '# Garden\n\n## Fruit\n- Apple\n  1. [Cox](cox.md)\n  - [x] **Gala**\n\n```\n# code\n```\nHerbs\n---\n' },
  { content: 'outlook = sunny\n|  humidity > 75: no\n|  humidity <= 75: yes\noutlook = overcast -> yes\n' },
  { content: '!(a & b) | (c -> a) <-> true xor d\n', format: 'logic' },
  { content: 'sqrt(x^2 + 1) / log(y) - max(x, 2.5e3, -z) * abs(x)\n', format: 'arithmetic' },
  { content: 'x,y,z,set\n0,0,1,a\n1,0.5,2,a\n-3,2,2,b\n4,4,4,b\n4,4,4,a\n1e3,7,0,b\n', format: 'points' },
  {
    content: 'a:\ntotal 4\ndrwxr-xr-x 2 u g 4096 Mar  1 09:30 b\n\na/b:\nlrwxrwxrwx 1 u g 1,500 Mar  1  2024 c -> d\n',
  },
  { content: '  PID  PPID CMD\n    1     0 init\n   20     1 sh -c a\n   31    20 a\n' },
  { content: '<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p><DT><H3>a</H3><DL><DT><A HREF="b">c</A></DL></DL>' },
  { content: 'Kind,Item,Sum\nFood,Tea,"$1,200"\n,Jam,(3)\nFood Total,,1197\nTotal,,1197\nDraft,,\n' },
  { content: 'No,Name,Manager\n1,Ann Lee,\n2,Bo,Ann Lee (1)\n3,Bo,"lee, ann"\n' },
  { content: '1 2\n3 4.5\n-1 0\n8 8\n2 2\n', format: 'points' },
  { content: '{"a": [1, {"b": null}], "children": [{"c": "d"}]}', format: 'json-data' },
  { content: '{"type": "mdd", "levels": [[["r", 0, "a"], ["r", 1, "b"]], [["a", 1, "t"], ["b", 0, "t"]]]}' },
  { content: '{"folderListing": 1, "entries": [["a/b.ts", 120, 1700000000000], ["c/"]]}' },
];

export const bytesOf = (content: string): Uint8Array => new Uint8Array(Buffer.from(content, 'latin1'));

function rowsFor(path: string): string | undefined {
  const list = join(dirname(path), 'cases.json');
  if (!existsSync(list)) return undefined;
  const cases: { file: string; predict?: { rows: string } }[] = JSON.parse(readFileSync(list, 'utf8'));
  const rows = cases.find(({ file }) => join(dirname(path), file) === path)?.predict?.rows;
  return (
    rows &&
    readFileSync(join(dirname(path), rows), 'latin1')
      .split('\n')
      .slice(0, 8)
      .join('\n')
  );
}

async function kindOf({ content, format }: Original): Promise<string> {
  try {
    return (await openDocument(bytesOf(content), { format })).format;
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

/** By format, so that one with few fixtures gets as many cases as one with many. */
export async function loadOriginals(): Promise<Map<string, Original[]>> {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  )
    .filter((path) => !NOT_INPUT.test(path) && statSync(path).isFile() && statSync(path).size <= LARGEST)
    .sort()
    .map((path): Original => {
      const format = path.endsWith('galaxy.csv') ? 'points' : undefined;
      return { content: readFileSync(path, 'latin1'), format, rows: rowsFor(path) };
    });
  const byKind = new Map<string, Original[]>();
  for (const original of [...files, ...TYPED]) {
    const kind = /^\{\s*"espalier"/.test(original.content) ? 'envelope' : await kindOf(original);
    // A change to a compressed pickle would only ever fail its checksum.
    const inner = kind === 'pickle' && Buffer.from(await unpacked(bytesOf(original.content))).toString('latin1');
    byKind.set(kind, [...(byKind.get(kind) ?? []), inner ? { ...original, content: inner } : original]);
  }
  return byKind;
}
