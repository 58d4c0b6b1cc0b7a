import { type ReactNode, useState } from 'react';
import { Button } from '../../../ui/button.tsx';
import type { DataActions } from '../data-actions.ts';
import type { Refused } from '../loads.ts';
import { Choice } from './choice.tsx';
import { ENCODINGS } from './encodings.ts';

interface EncodingRetryProps {
  readonly data: DataActions;
  readonly refused: Refused;
}

/** The load waits for the button, since arrow keys change a list's value at each step. */
export function EncodingRetry({ data, refused }: EncodingRetryProps): ReactNode {
  const [encoding, setEncoding] = useState(refused.source.options.encoding ?? 'shift_jis');
  return (
    <>
      <Choice label="Encoding to try" options={ENCODINGS} chosen={encoding} onChoose={setEncoding} />
      <Button onClick={() => data.retry(refused, { encoding })}>Try this encoding</Button>
    </>
  );
}
