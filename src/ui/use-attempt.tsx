import { type ReactNode, useEffect, useRef, useState } from 'react';
import { toPplError } from '../common/errors.ts';
import { Banner } from './banner.tsx';

interface AsyncAction {
  readonly busy: boolean;
  /** A banner, if the last attempt failed. */
  readonly problem: ReactNode;
  /** Runs `work`. If it fails because of the data, the banner offers `remedy`. */
  attempt(work: () => unknown, remedy?: ReactNode): Promise<void>;
}

/** Tracks a form's asynchronous work: whether it is running, and the error if it failed. */
export function useAttempt(): AsyncAction {
  const [state, setState] = useState<Omit<AsyncAction, 'attempt'>>({ busy: false, problem: undefined });
  const starter = useRef<HTMLElement>(null);

  // A button loses the focus while it is disabled, so the focus is restored when the work ends.
  useEffect(() => {
    if (!state.busy && document.activeElement === document.body) starter.current?.focus();
  }, [state]);

  async function attempt(work: () => unknown, remedy?: ReactNode): Promise<void> {
    let problem: ReactNode;
    starter.current = document.activeElement as HTMLElement | null;
    setState({ busy: true, problem });
    try {
      await work();
    } catch (error) {
      const { code, message } = toPplError(error);
      problem = code !== 'CANCELLED' && (
        <Banner tone="error" actions={code === 'DATA' && remedy}>
          {message}
        </Banner>
      );
    }
    setState({ busy: false, problem });
  }

  return { ...state, attempt };
}
