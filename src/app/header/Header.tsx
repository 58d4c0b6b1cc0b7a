import { Moon, ShieldCheck, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import type { Playground } from '../Playground.ts';
import { SettingsMenu } from '../settings/SettingsMenu.tsx';
import { useTheme } from '../theme.ts';
import { ExamplesMenu } from './ExamplesMenu.tsx';
import { HeaderPopover } from './HeaderPopover.tsx';
import { Shortcuts } from './Shortcuts.tsx';
import '../../ui/floating.css';
import './Header.css';

export function Header({ playground }: { readonly playground: Playground }): ReactNode {
  const { dark, toggle } = useTheme();
  const privacy = (
    <Button variant="quiet" icon={ShieldCheck}>
      <span className="privacy-label">Your data stays in this browser</span>
    </Button>
  );
  return (
    <header className="header bar">
      <h1>
        <img src="favicon.svg" alt="" width={22} height={22} />
        PPL Playground
      </h1>
      <ExamplesMenu onChoose={(query) => playground.open(query)} />
      <span className="grow" />
      <HeaderPopover trigger={privacy} title="Nothing is uploaded">
        <p className="muted">
          Your files are read, and your queries run, inside this browser tab. No server sees either of them.
        </p>
        <p className="muted">Datasets last until you close or reload the tab.</p>
      </HeaderPopover>
      <Shortcuts />
      <SettingsMenu playground={playground} />
      <IconButton icon={dark ? Sun : Moon} label={`Switch to the ${dark ? 'light' : 'dark'} theme`} onClick={toggle} />
    </header>
  );
}
