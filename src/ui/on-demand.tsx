import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Banner } from './banner.tsx';

/** Makes a component whose code is fetched when it is first shown. Until then it shows `waiting`, or nothing. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  waiting?: (props: Props) => ReactNode,
): ComponentType<Props> {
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
    if (outcome !== 'failed') return waiting?.(props);
    return (
      <Banner tone="error" onDismiss={() => setOutcome(undefined)}>
        This part of the page could not be fetched. Check the connection, then reload.
      </Banner>
    );
  };
}
