import type { ReactNode } from 'react';
import { Select } from './Choice.tsx';

const ENCODINGS: [string, string][] = [
  ['', 'Detect'],
  ['utf-8', 'UTF-8'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-874', 'Thai'],
  ['gbk', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
];

interface Props {
  value?: string;
  onChange: (encoding: string) => void;
}

export function EncodingSelect({ value = '', onChange }: Props): ReactNode {
  const unlisted: typeof ENCODINGS = ENCODINGS.some(([id]) => id === value) ? [] : [[value, value]];
  return <Select label="Encoding" value={value} options={[...ENCODINGS, ...unlisted]} onChange={onChange} />;
}
