import { type ReactNode, useId } from 'react';

interface Props<Value> {
  label: string;
  value: Value;
  options: [value: Value, label: string][];
  onChange: (value: Value) => void;
}

/** A few options side by side. They are radio buttons underneath, which brings the arrow keys. */
export function Segments<Value extends string>({ label, value, options, onChange }: Props<Value>): ReactNode {
  const name = useId();
  return (
    <div className="esp-segments" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </div>
  );
}

export function Select<Value>({ label, value, options, onChange }: Props<Value>): ReactNode {
  return (
    <label className="esp-field">
      <span title={label}>{label}</span>
      <select
        value={options.findIndex(([option]) => option === value)}
        onChange={({ target }) => onChange(options[Number(target.value)][0])}
      >
        {options.map(([option, text], index) => (
          <option key={String(option)} value={index}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
