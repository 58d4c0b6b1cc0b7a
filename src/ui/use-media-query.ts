import { useCallback, useMemo, useSyncExternalStore } from 'react';

export const PHONE = '(width < 720px)';
/** A phone held sideways, or any window too low for the editor to stand above the result. */
export const SIDEWAYS = '(width >= 560px) and (height < 500px)';

export function useMediaQuery(query: string): boolean {
  const media = useMemo(() => matchMedia(query), [query]);
  const subscribe = useCallback(
    (listener: () => void) => {
      media.addEventListener('change', listener);
      return () => media.removeEventListener('change', listener);
    },
    [media],
  );
  return useSyncExternalStore(subscribe, () => media.matches);
}
