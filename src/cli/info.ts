import { documentInfo, jsonText, terminalSafe } from '../engine/headless.ts';
import type { Command } from './arguments.ts';
import { openDocument } from './files.ts';
import { writeOutput } from './output.ts';

export const info: Command = {
  operands: ['FILE'],
  flags: ['json'],
  async run([path], flags): Promise<void> {
    const document = await openDocument(path, flags);
    const counts = documentInfo(document);
    if (flags.json) return writeOutput([`${jsonText(counts)}\n`]);
    const rows = {
      ...counts,
      format: `${counts.format} (${terminalSafe(document.readAs)})`,
      warnings: counts.warnings.length,
    };
    return writeOutput(Object.entries(rows).map(([name, value]) => `${name.padEnd(9)} ${value}\n`));
  },
};
