import { expect, test } from 'vitest';
import { readDocument } from '../../formats/read.ts';
import { tellingFields } from './telling-fields.ts';

test.each([
  ['a job title', 'id,name,parent,Job Title,Salary\n1,Ann,,Chief,9\n2,Bo,1,Cook,5', ['Job Title']],
  ['an amount that only leaves have', 'Region,City,Sales\nEU,Rome,4\nEU,Oslo,5', ['Sales', 'sum:Sales']],
  ['an amount that branches have too', 'name,parent,Budget\nCo,,9\nEng,Co,5', ['Budget']],
  ['no pay', 'Team,Name,Total pay\nOps,Ann,4\nOps,Bo,5', []],
  ['no price', 'Kind,Item,Unit Cost\nFood,Tea,4\nFood,Jam,5', []],
  ['no title that is a sentence', `id,name,parent,title\n1,Ann,,${'long '.repeat(9)}\n2,Bo,1,Cook`, []],
  ['nothing beside sizes', '4\t./a\n8\t.', []],
  ['nothing in plain data', '{"total": 3, "list": [1, 2]}', []],
])('a first screen shows %s', async (_, text, fields) => {
  expect(tellingFields(await readDocument(text))).toEqual(fields);
});
