import type { ReactNode } from 'react';

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [Value, string])[];
  readonly chosen: Value | undefined;
  readonly onChoose: (value: Value) => void;
}

export function Choice<Value>({ label, options, chosen, onChoose }: ChoiceProps<Value>): ReactNode {
  const index = options.findIndex(([value]) => JSON.stringify(value) === JSON.stringify(chosen));
  return (
    <select aria-label={label} value={index} onChange={({ target }) => onChoose(options[Number(target.value)][0])}>
      {index < 0 && <option value={-1}>text, until you choose</option>}
      {options.map(([, text], position) => (
        <option key={position} value={position}>
          {text}
        </option>
      ))}
    </select>
  );
}
