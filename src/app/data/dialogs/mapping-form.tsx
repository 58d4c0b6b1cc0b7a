import { type FormEvent, type ReactNode, useState } from 'react';
import { Button } from '../../../ui/button.tsx';
import { useAttempt } from '../../../ui/use-attempt.tsx';
import { parseMapping } from './parse-mapping.ts';

interface MappingFormProps {
  readonly mapping: object | undefined;
  readonly onApply: (mapping: object | undefined) => Promise<void>;
}

export function MappingForm({ mapping, onApply }: MappingFormProps): ReactNode {
  const [text, setText] = useState(() => (mapping ? JSON.stringify(mapping, null, 2) : ''));
  const { busy, problem, attempt } = useAttempt();

  function submit(event: FormEvent): void {
    event.preventDefault();
    void attempt(() => onApply(parseMapping(text)));
  }

  return (
    <details className="mapping" open={mapping !== undefined}>
      <summary>OpenSearch mapping{mapping && ' (in use)'}</summary>
      <form className="dialog-group" onSubmit={submit}>
        <p className="muted">
          For a cluster's exact types, paste the answer to <code>GET my-index/_mapping</code>, or an index definition.
          Leave it empty to let the values decide.
        </p>
        <textarea
          className="text-input"
          aria-label="Mapping"
          placeholder='{"mappings": {"properties": {"status": {"type": "short"}}}}'
          rows={7}
          spellCheck={false}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        {problem}
        <div className="dialog-row">
          <Button type="submit" disabled={busy}>
            Apply mapping
          </Button>
        </div>
      </form>
    </details>
  );
}
