import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { onDemand } from '../../ui/onDemand.tsx';
import { Popover } from '../../ui/Popover.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../Playground.ts';
import { DEFAULT_SETTINGS } from './Settings.ts';
import './SettingsMenu.css';

const SettingsForm = onDemand(async () => (await import('./SettingsForm.tsx')).SettingsForm);

export function SettingsMenu({ playground }: { readonly playground: Playground }): ReactNode {
  const { matchCluster, legacyPreferred } = useStore(playground.settings);
  const changesAnswers =
    matchCluster !== DEFAULT_SETTINGS.matchCluster || legacyPreferred !== DEFAULT_SETTINGS.legacyPreferred;
  const trigger = (
    <IconButton
      icon={Settings2}
      label={changesAnswers ? 'Settings (changed)' : 'Settings'}
      className={changesAnswers ? 'settings-changed' : undefined}
    />
  );
  return (
    <Popover title="Settings" trigger={trigger}>
      <SettingsForm playground={playground} />
    </Popover>
  );
}
