// An automaton or a multi-valued decision diagram: a JSON object whose `type` says which.

import { machineDocument } from '../../computed/automata/document.ts';
import { type MachineType, readMachine } from '../../computed/automata/read-machine.ts';
import { machineSettings } from '../../computed/automata/settings.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import type { Format, ReadDocument } from '../format.ts';
import { peekJson } from '../json/detect.ts';
import { JsonValue } from '../json/value.ts';

/** `unused` are the keys of the other kind of machine, which someone may expect to count. */
function machineFormat(id: MachineType, unused: string[]): Format {
  return {
    id,
    detect(input): boolean {
      const type = peekJson(input)?.find('type');
      return type?.kind === 'string' && type.text() === id;
    },
    read(input, { settings }): ReadDocument {
      checkMarks(input.bytes, '[', CAPACITY.transitions);
      const root = new JsonValue(input.json);
      const warnings = unused
        .filter((key) => root.find(key))
        .map((key) => ({ message: `The key "${key}" is ignored, since the type "${id}" has no use for it.` }));
      return machineDocument(readMachine(root, id), machineSettings(settings), warnings);
    },
  };
}

export const automataFormats: readonly Format[] = [
  machineFormat('automaton', ['levels']),
  machineFormat('mdd', ['start', 'finish', 'transitions']),
];
