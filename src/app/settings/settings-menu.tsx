import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { changesAnswers } from '../../engine/settings/controls.ts';
import { IconButton } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Popover } from '../../ui/popover.tsx';
import type { Playground } from '../playground.ts';
import { useTabSettings } from '../tabs/use-active-tab.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import './settings-menu.css';

const SettingsForm = onDemand(async () => (await import('./settings-form.tsx')).SettingsForm);

export function SettingsMenu({ playground }: { readonly playground: Playground }): ReactNode {
  const isChanged = changesAnswers(DEFAULT_SETTINGS, useTabSettings(playground));
  const trigger = (
    <IconButton
      icon={Settings2}
      label={isChanged ? 'Settings (changed)' : 'Settings'}
      className={isChanged ? 'settings-changed' : undefined}
    />
  );
  return (
    <Popover title="Settings" trigger={trigger}>
      <SettingsForm playground={playground} />
    </Popover>
  );
}
