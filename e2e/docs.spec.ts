import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from './support.ts';

const examples = ['docs/reference/library.md', 'docs/reference/computed.md'].flatMap((page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/```ts\n(.*?)```/gs), ([, code]) => code),
);

for (const [index, code] of examples.entries()) {
  test(`example ${index + 1} of the library's manual gives what it says, from the built package`, () => {
    const checked = code.replace(/^(.*); \/\/ → (.*)$/gm, 'deepStrictEqual($1, $2);');
    expect(checked).not.toBe(code);
    execFileSync(process.execPath, [
      '--input-type=module',
      '-e',
      `import { deepStrictEqual } from 'node:assert';\n${checked}`,
    ]);
  });
}

test('every link between the docs leads somewhere', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
  ];
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
