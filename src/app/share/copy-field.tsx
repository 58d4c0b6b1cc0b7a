import { Copy } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useId } from 'react';
import { Button } from '../../ui/button.tsx';
import { useCopy } from '../../ui/use-copy.ts';

interface CopyFieldProps {
  readonly label: string;
  /** Names the content inside a sentence, such as `the link`. */
  readonly what: string;
  readonly text: string;
  readonly note: ReactNode;
  /** The height in lines. With more than one, the content is shown as code. */
  readonly rows?: number;
  readonly takesFocus?: boolean;
}

export function CopyField({ label, what, text, note, rows = 1, takesFocus }: CopyFieldProps): ReactNode {
  const id = useId();
  const { message, copy } = useCopy();
  const field = {
    id,
    className: 'text-input',
    value: text,
    readOnly: true,
    'aria-describedby': `${id}-note`,
    onFocus: ({ currentTarget }: SyntheticEvent<HTMLInputElement | HTMLTextAreaElement>) => currentTarget.select(),
  };
  return (
    <div className="share-field">
      <label className="labelled" htmlFor={id}>
        {label}
      </label>
      {rows > 1 ? <textarea {...field} rows={rows} /> : <input {...field} />}
      <Button
        variant={rows > 1 ? 'outline' : 'primary'}
        icon={Copy}
        autoFocus={takesFocus}
        onClick={() => copy(what, Promise.resolve(text))}
      >
        Copy
      </Button>
      <p id={`${id}-note`} className="muted" role="status">
        {message || note}
      </p>
    </div>
  );
}
