import { type ReactNode, useId, useRef, useState } from 'react';
import type { ControlValue } from '../../engine/settings/controls.ts';
import { Button } from '../../ui/button.tsx';
import { Prose } from '../../ui/prose.tsx';
import type { Playground } from '../playground.ts';
import { useActiveTab, useTabSettings } from '../tabs/use-active-tab.ts';
import { DEFAULT_SETTINGS, PAGE_CONTROLS } from './settings.ts';
import '../../ui/inputs.css';
import './settings-form.css';

interface ControlProps<Value> {
  readonly control: (typeof PAGE_CONTROLS)[number];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

function Switch({ control: { label, help }, value, onChange }: ControlProps<boolean>): ReactNode {
  const id = useId();
  return (
    <div className="setting">
      <label>
        <input type="checkbox" checked={value} aria-describedby={id} onChange={() => onChange(!value)} />
        {label}
      </label>
      <p id={id} className="muted">
        <Prose text={help} />
      </p>
    </div>
  );
}

function TypedField({ control, value, onChange }: ControlProps<number | string>): ReactNode {
  const { label, help, accepts, expected, placeholder } = control;
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const valueBefore = useRef(value);
  const isNumber = typeof value === 'number';
  const read = (text: string): number | string => (isNumber ? Number(text) : text.trim());
  const invalid = typed !== undefined && !accepts(read(typed));

  function type(text: string): void {
    setTyped(text);
    // On the way to 5000, which is refused, 500 was valid. It must not stay.
    onChange(accepts(read(text)) ? read(text) : valueBefore.current);
  }

  return (
    <div className="setting">
      <label>
        {label}
        <input
          className={`setting-${control.name} text-input`}
          inputMode={isNumber ? 'numeric' : undefined}
          placeholder={placeholder}
          spellCheck={false}
          autoComplete="off"
          value={typed ?? value}
          aria-invalid={invalid}
          aria-describedby={id}
          onChange={({ target }) => type(target.value)}
          onBlur={() => {
            valueBefore.current = value;
          }}
        />
      </label>
      {invalid ? (
        <p id={id} role="alert">
          Give {expected}. It is still {value || placeholder}.
        </p>
      ) : (
        <p id={id} className="muted">
          <Prose text={help} />
        </p>
      )}
    </div>
  );
}

export function SettingsForm({ playground }: { readonly playground: Playground }): ReactNode {
  const values = useTabSettings(playground);
  const { overrides } = useActiveTab(playground).state;
  // A new key makes a field forget what was typed in it.
  const [restores, setRestores] = useState(0);
  const controls = PAGE_CONTROLS.map((control) => ({
    control,
    value: values[control.name],
    onChange: (value: ControlValue) => playground.changeSettings({ [control.name]: value }),
  }));

  function restore(): void {
    setRestores(restores + 1);
    playground.changeSettings(DEFAULT_SETTINGS);
  }

  return (
    <div className="settings">
      {overrides && <p className="muted">This tab has the settings of its link. A change to them stays in this tab.</p>}
      {controls.map(
        ({ value, ...rest }) =>
          typeof value === 'boolean' && <Switch key={rest.control.name} value={value} {...rest} />,
      )}
      {controls.map(
        ({ value, ...rest }) =>
          typeof value !== 'boolean' && <TypedField key={rest.control.name + restores} value={value} {...rest} />,
      )}
      <Button onClick={restore}>Restore defaults</Button>
    </div>
  );
}
