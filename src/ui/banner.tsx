import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.tsx';
import { handOnFocus } from './hand-on-focus.ts';
import './banner.css';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info, success: CircleCheck };

interface BannerProps {
  readonly tone: keyof typeof ICONS;
  readonly children: ReactNode;
  readonly actions?: ReactNode;
  readonly onDismiss?: () => void;
}

export function Banner({ tone, children, actions, onDismiss }: BannerProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div ref={handOnFocus} className={`banner banner-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon className="banner-icon" aria-hidden />
      <div className="banner-content">
        <div className="banner-text">{children}</div>
        {actions && <div className="banner-actions">{actions}</div>}
      </div>
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
