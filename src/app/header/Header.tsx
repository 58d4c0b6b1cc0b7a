import { Moon, ShieldCheck, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { onDemand } from '../../ui/onDemand.tsx';
import { GuideButtons } from '../guide/GuideButtons.tsx';
import type { Playground } from '../Playground.ts';
import { SettingsMenu } from '../settings/SettingsMenu.tsx';
import { ShareButton } from '../share/Share.tsx';
import { useTheme } from '../theme.ts';
import { ExamplesMenu } from './ExamplesMenu.tsx';
import { HeaderPopover } from './HeaderPopover.tsx';
import { Shortcuts } from './Shortcuts.tsx';
import '../../ui/floating.css';
import './Header.css';

const WorkspacePanel = onDemand(async () => (await import('../workspace/WorkspacePanel.tsx')).WorkspacePanel);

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
        <span className="header-label">PPL Playground</span>
      </h1>
      <ExamplesMenu playground={playground} />
      <GuideButtons />
      <span className="grow" />
      <HeaderPopover trigger={privacy} title="Nothing is uploaded">
        <p className="muted">
          Your data never leaves this machine. Files are read, and queries run, inside this browser tab, and no server
          sees either of them.
        </p>
        <WorkspacePanel playground={playground} />
      </HeaderPopover>
      <ShareButton playground={playground} />
      <Shortcuts />
      <SettingsMenu playground={playground} />
      <IconButton icon={dark ? Sun : Moon} label={`Switch to the ${dark ? 'light' : 'dark'} theme`} onClick={toggle} />
    </header>
  );
}
