import { Settings2 } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { useFetched } from '../../results/useFetched.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Popover } from '../../ui/Popover.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../Playground.ts';
import { DEFAULT_SETTINGS } from './Settings.ts';
import './SettingsMenu.css';

function LoadedForm({ playground }: { readonly playground: Playground }): ReactNode {
  const { value: loaded, error } = useFetched(useCallback(() => import('./SettingsForm.tsx'), []));
  if (error) return <p role="alert">The settings could not be loaded. Check your connection, and reload.</p>;
  return loaded && <loaded.SettingsForm playground={playground} />;
}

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
      <LoadedForm playground={playground} />
    </Popover>
  );
}
