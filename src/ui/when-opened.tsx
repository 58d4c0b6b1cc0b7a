import {
  type ComponentProps,
  type ComponentType,
  cloneElement,
  type ReactElement,
  type ReactNode,
  useState,
} from 'react';
import { onDemand } from './on-demand.tsx';

export type Trigger = ReactElement<ComponentProps<'button'>>;

/**
 * Makes a menu or popover whose code is fetched when its button is first pressed. The loaded component must start open.
 */
export function whenOpened<Props extends { readonly trigger: Trigger }>(
  kind: 'menu' | 'dialog',
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactNode {
  const Opened = onDemand(load, ({ trigger }: Props) => trigger);
  return function Closed(props: Props): ReactNode {
    const [wasOpened, setOpened] = useState(false);
    if (wasOpened) return <Opened {...props} />;
    return cloneElement(props.trigger, {
      'aria-haspopup': kind,
      'aria-expanded': false,
      onClick: () => setOpened(true),
      onKeyDown: ({ key }) => kind === 'menu' && key === 'ArrowDown' && setOpened(true),
    });
  };
}
