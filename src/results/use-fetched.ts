import { useEffect, useState } from 'react';
import { type PplError, toPplError } from '../common/errors.ts';

/**
 * Returns the latest result of a memoised `fetch`. The previous one stays until the next arrives, so nothing flickers.
 */
export function useFetched<T>(fetch: () => Promise<T>): { value?: T; error?: PplError } {
  const [answer, setAnswer] = useState<{ value?: T; error?: PplError }>({});
  useEffect(() => {
    let current = true;
    fetch().then(
      (value) => current && setAnswer({ value }),
      (error) => current && setAnswer({ error: toPplError(error) }),
    );
    return () => {
      current = false;
    };
  }, [fetch]);
  return answer;
}
