import { type ReactNode, useId } from 'react';
import { CHART_KINDS, type ChartOptions } from '../../services/chart/options.ts';
import type { Chart } from '../../services/chart/types.ts';
import { Button } from '../../ui/button.tsx';
import { useKeptFocus } from '../../ui/use-kept-focus.ts';
import { clip } from '../cell-text.ts';
import { KIND_NAMES } from './labels.ts';
import '../controls.css';

type Choice<Value> = readonly [label: string, value: Value];

interface PickerProps<Value> {
  readonly label: string;
  readonly choices: readonly Choice<Value>[];
  readonly value: Value;
  readonly onPick: (value: Value) => void;
}

/** A labelled `<select>` whose values may be any JSON. Of choices with equal values, the last label is shown. */
function Picker<Value>({ label, choices, value, onPick }: PickerProps<Value>): ReactNode {
  const id = useId();
  const byKey = new Map(choices.map((choice) => [JSON.stringify(choice[1]), choice]));
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <select id={id} value={JSON.stringify(value)} onChange={({ target }) => onPick(JSON.parse(target.value))}>
        {[...byKey].map(([key, [text]]) => (
          <option key={key} value={key}>
            {clip(text, 60)}
          </option>
        ))}
      </select>
    </div>
  );
}

interface ChartControlsProps {
  readonly chart: Chart;
  readonly options: ChartOptions;
  readonly onChange: (options: ChartOptions) => void;
}

/** The lists with which the user overrides the kind of chart and its columns. */
export function ChartControls({ chart, options, onChange }: ChartControlsProps): ReactNode {
  const { spec, columns, hasAnomalies } = chart;
  const keepsFocus = useKeptFocus('select');
  const kinds = CHART_KINDS.filter((kind) => kind !== 'anomalies' || hasAnomalies);
  const names = columns.map(({ name }): Choice<string | null> => [name, name]);
  const numbers = columns.filter(({ scale }) => scale === 'number').map(({ name }) => name);
  const others = numbers.filter((name) => name !== spec.x);
  const measures: Choice<readonly string[]>[] = [
    ...(spec.y.length > 1 ? [[spec.y.join(', '), spec.y] as const] : []),
    ...(others.length > 1 ? [['All numbers', others] as const] : []),
    ...numbers.map((name) => [name, [name]] as const),
    ['Count of rows', []],
  ];
  const pickColor = (color: string | null): void =>
    onChange({ ...options, color, ...(color !== null && spec.y.length > 1 && { y: spec.y.slice(0, 1) }) });
  return (
    <div className="chart-controls view-controls" {...keepsFocus}>
      <Picker
        label="Kind"
        choices={kinds.map((kind) => [KIND_NAMES[kind], kind])}
        value={spec.kind}
        onPick={(kind) => onChange({ ...options, kind })}
      />
      <Picker label="Show" choices={measures} value={spec.y} onPick={(y) => onChange({ ...options, y })} />
      <Picker
        label="By"
        choices={[...names, ['Row number', null]]}
        value={spec.x}
        onPick={(x) => onChange({ ...options, x })}
      />
      <Picker label="Colour" choices={[['None', null], ...names]} value={spec.color} onPick={pickColor} />
      {Object.keys(options).length > 0 && (
        <Button variant="quiet" onClick={() => onChange({})}>
          Choose for me
        </Button>
      )}
    </div>
  );
}
