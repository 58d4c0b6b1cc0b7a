import { toPplError } from '../../common/errors.ts';
import type { Playground } from '../playground.ts';
import type { Profile } from './saved.ts';

/** Connects again to a remembered cluster: at once if it needs no secret, and otherwise through the dialog. */
export function reconnect({ target, tabs }: Playground, profile: Profile): void {
  const edit = (): void => target.show({ kind: 'connect', profile });
  if (profile.signIn !== 'none') {
    edit();
    return;
  }
  const { active } = tabs;
  active.notify({ tone: 'info', text: `Connecting to ${profile.name}…` });
  target.connect(profile).catch((error) => {
    active.notify({ tone: 'error', text: toPplError(error).message, action: { label: 'Connect…', act: edit } });
  });
}
