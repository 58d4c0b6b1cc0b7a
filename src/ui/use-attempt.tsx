import { type ReactNode, useEffect, useRef, useState } from 'react';
import { toPplError } from '../common/errors.ts';
import { Banner } from './banner.tsx';

interface AsyncAction {
  readonly busy: boolean;
  /** A banner, if the last attempt failed. */
  readonly problem: ReactNode;
  /** `remedy` is offered with a failure that is the data's fault. */
  attempt(work: () => unknown, remedy?: ReactNode): Promise<void>;
}

/** For a form whose work takes time and may fail. */
export function useAttempt(): AsyncAction {
  const [state, setState] = useState<Omit<AsyncAction, 'attempt'>>({ busy: false, problem: undefined });
  const starter = useRef<HTMLElement>(null);

  // A button that is disabled during the work loses the focus.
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
