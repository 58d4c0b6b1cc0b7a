import type { ReactNode } from 'react';
import type { QueryController } from '../../controller/query-controller.ts';
import { useStore } from '../../ui/store.ts';
import type { HighlightOptions } from '../../workspace/view-state.ts';
import '../../ui/inputs.css';
import './highlight-form.css';

const INPUTS = [
  { option: 'fields', label: 'Fields', placeholder: 'All, or a list: message, geo.*' },
  { option: 'preTag', label: 'Opening tag', placeholder: '<em>' },
  { option: 'postTag', label: 'Closing tag', placeholder: '</em>' },
  { option: 'fragmentSize', label: 'Fragment size', placeholder: '100' },
] as const;

export function HighlightForm({ controller }: { readonly controller: QueryController }): ReactNode {
  const { view, highlightProblem: problem } = useStore(controller);
  const options = { on: true, ...view.highlight };
  const change = (changes: HighlightOptions): void => controller.look({ highlight: { ...options, ...changes } });
  return (
    <>
      <label className="highlight-switch">
        <input type="checkbox" checked={options.on} onChange={() => change({ on: !options.on })} />
        Mark what the search found
      </label>
      <fieldset className="highlight-inputs" disabled={!options.on}>
        {INPUTS.map(({ option, label, placeholder }) => (
          <label key={option} className="labelled">
            {label}
            <input
              className="text-input"
              value={options[option] ?? ''}
              placeholder={placeholder}
              inputMode={option === 'fragmentSize' ? 'numeric' : undefined}
              autoCapitalize="off"
              autoComplete="off"
              spellCheck={false}
              onChange={({ target }) => change({ [option]: target.value })}
            />
          </label>
        ))}
      </fieldset>
      {problem && (
        <p className="highlight-problem" role="alert">
          {problem}
        </p>
      )}
      <p className="muted">
        The tags and the fragment size shape the <code>_highlight</code> column in the JSON tab.
      </p>
    </>
  );
}
