import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Banner } from './Banner.tsx';

/** A component whose code is fetched when it is first shown. Until then it shows nothing. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): ReactNode {
    const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          setOutcome('loaded');
        },
        () => setOutcome('failed'),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    return (
      outcome === 'failed' && (
        <Banner tone="error" onDismiss={() => setOutcome(undefined)}>
          This part of the page could not be fetched. Check the connection, then reload.
        </Banner>
      )
    );
  };
}
