import { expect, test } from 'vitest';
import { importFaults } from './import-rules.ts';

test.each([
  ['scene/a.ts', "import { x } from '../layout/tidy.ts';"],
  ['formats/json/a.ts', "import {\n  x,\n} from '../input.ts';"],
  ['app/a.tsx', "import type { X } from '../formats/format.ts';"],
  ['app/a.ts', "import { x } from 'd3-zoom';"],
  ['cli/a.ts', "import { x } from 'node:fs';"],
])('%s may have %s', (path, code) => expect(importFaults(path, code)).toEqual([]));

test.each([
  ['tree/a.ts', "import type { X } from '../decision/model.ts';"],
  ['layout/a.ts', "export * from '../scene/text.ts';"],
  ['app/a.tsx', "import {\n  x,\n} from '../formats/read.ts';"],
  ['engine/a.ts', "await import('node:fs');"],
  ['scene/a.ts', "import 'react';"],
  ['engine/a.ts', "document.createElement('p');"],
  ['scene/a.ts', "import 'echarts/core';"],
  ['elsewhere/a.ts', ''],
])('%s may not have %s', (path, code) => expect(importFaults(path, code)).toHaveLength(1));
