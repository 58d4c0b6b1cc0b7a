import { Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { TargetMenu } from '../cluster/target-menu.tsx';
import { GuideButtons } from '../guide/guide-buttons.tsx';
import type { Playground } from '../playground.ts';
import { SettingsMenu } from '../settings/settings-menu.tsx';
import { ShareButton } from '../share/share.tsx';
import { useTheme } from '../theme.ts';
import { ExamplesMenu } from './examples-menu.tsx';
import { Shortcuts } from './shortcuts.tsx';
import '../../ui/floating.css';
import './header.css';

export function Header({ playground }: { readonly playground: Playground }): ReactNode {
  const { dark, toggle } = useTheme();
  return (
    <header className="header bar">
      <h1>
        <img src="favicon.svg" alt="" width={22} height={22} />
        <span className="header-label">PPL Playground</span>
      </h1>
      <ExamplesMenu playground={playground} />
      <GuideButtons />
      <span className="grow" />
      <TargetMenu playground={playground} />
      <ShareButton playground={playground} />
      <Shortcuts />
      <SettingsMenu playground={playground} />
      <IconButton icon={dark ? Sun : Moon} label={`Switch to the ${dark ? 'light' : 'dark'} theme`} onClick={toggle} />
    </header>
  );
}
