import { type ReactNode, useId, useState } from 'react';
import { formatCount } from '../../common/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../Playground.ts';
import { DEFAULT_SETTINGS, isTimeLimit, MOST_SECONDS } from './Settings.ts';
import '../../ui/inputs.css';
import './SettingsForm.css';

const SWITCHES = [
  {
    name: 'matchCluster',
    label: 'Match a cluster',
    help: 'Cut results where a cluster silently does, such as at 10,000 rows. When off, results are complete and a warning says where a cluster differs.',
  },
  {
    name: 'legacyPreferred',
    label: 'Prefer legacy behaviour',
    help: (
      <>
        A cluster’s <code>plugins.ppl.syntax.legacy.preferred</code>. When off, <code>7 / 2</code> is 3.5,{' '}
        <code>like</code> minds case, <code>stats</code> and <code>top</code> drop null groups, and <code>join</code>{' '}
        keeps one match.
      </>
    ),
  },
  {
    name: 'runAsYouType',
    label: 'Run as you type',
    help: 'On small data, run the query whenever typing pauses. Big data always waits for Run.',
  },
] as const;

export function SettingsForm({ playground }: { readonly playground: Playground }): ReactNode {
  const values = useStore(playground.settings);
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const invalid = typed !== undefined && !isTimeLimit(Number(typed));

  function typeSeconds(text: string): void {
    setTyped(text);
    playground.changeSettings({ timeLimitSeconds: Number(text) });
  }

  function restore(): void {
    setTyped(undefined);
    playground.changeSettings(DEFAULT_SETTINGS);
  }

  return (
    <div className="settings">
      {SWITCHES.map(({ name, label, help }) => (
        <div key={name} className="setting">
          <label>
            <input
              type="checkbox"
              checked={values[name]}
              aria-describedby={id + name}
              onChange={() => playground.changeSettings({ [name]: !values[name] })}
            />
            {label}
          </label>
          <p id={id + name} className="muted">
            {help}
          </p>
        </div>
      ))}
      <div className="setting">
        <label>
          Time limit in seconds
          <input
            className="setting-seconds text-input"
            inputMode="numeric"
            autoComplete="off"
            value={typed ?? values.timeLimitSeconds}
            aria-invalid={invalid}
            aria-describedby={id}
            onChange={({ target }) => typeSeconds(target.value)}
          />
        </label>
        {invalid ? (
          <p id={id} role="alert">
            Give a whole number from 1 to {formatCount(MOST_SECONDS)}. The limit is still {values.timeLimitSeconds} s.
          </p>
        ) : (
          <p id={id} className="muted">
            A query that takes longer is stopped.
          </p>
        )}
      </div>
      <Button onClick={restore}>Restore defaults</Button>
    </div>
  );
}
