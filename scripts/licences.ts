import { readdirSync, readFileSync } from 'node:fs';

const FONT_PACKAGE = '@fontsource-variable/inter';

/** The notices of the packages that the given modules come from, and of the font, as Markdown. */
export function licenceNotices(moduleIds: string[]): string {
  const packageOf = (id: string): string[] =>
    /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.slice(1) ?? [];
  const sections = [...new Set([FONT_PACKAGE, ...moduleIds.flatMap(packageOf)])].sort().map((name) => {
    const folder = `node_modules/${name}`;
    const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
    const { license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const notice = file ? readFileSync(`${folder}/${file}`, 'utf8') : `${license}, by ${author?.name ?? author}`;
    return `## ${name}\n\n${notice.trim()}\n`;
  });
  return ['# Licences of what is built into Espalier\n', ...sections].join('\n');
}
