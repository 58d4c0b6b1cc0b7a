import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { basic, withToken } from '../../cluster/access.ts';
import { clusterAddress, isExposed } from '../../cluster/address.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useAttempt } from '../../ui/use-attempt.tsx';
import { Input } from './input.tsx';
import { type Profile, SIGN_INS, savedConnections } from './saved.ts';
import { served } from './served.ts';
import type { Target } from './target.ts';
import { Unreachable } from './unreachable.ts';

const SIGN_IN_LABELS: Readonly<Record<Profile['signIn'], string>> = {
  none: 'Nothing',
  basic: 'A password',
  bearer: 'A bearer token',
  apiKey: 'An API key',
};

function readForm(form: FormData, helps?: boolean): { profile: Profile; authorization?: string } {
  const text = (name: string): string => String(form.get(name) ?? '');
  const address = clusterAddress(text('address').trim());
  const signIn = text('signIn') as Profile['signIn'];
  const profile = {
    name: text('name').trim() || new URL(address).host,
    address,
    signIn,
    userName: text('userName') || undefined,
    pattern: text('pattern').replaceAll(' ', '') || undefined,
    helps,
  };
  if (signIn === 'none') return { profile };
  if (signIn === 'basic') return { profile, authorization: basic(text('userName'), text('password')) };
  return { profile, authorization: withToken(text('token'), signIn === 'apiKey' ? 'ApiKey' : 'Bearer') };
}

function WaysThrough({ address }: { readonly address: string }): ReactNode {
  return (
    <>
      <p>
        Put these CORS settings in each node's <code>opensearch.yml</code>, and restart it:
      </p>
      <pre className="cluster-code">
        {`http.cors.enabled: true\nhttp.cors.allow-origin: "${location.origin}"\nhttp.cors.allow-headers: Authorization, Content-Type`}
      </pre>
      <p>Or leave the cluster as it is, and open the page that this command serves:</p>
      <pre className="cluster-code">ppl-playground --cluster {address}</pre>
    </>
  );
}

/** Asks for a new connection, or for changes to `profile` and its secret. */
export function ConnectDialog({
  target,
  profile: given,
}: {
  readonly target: Target;
  readonly profile?: Profile;
}): ReactNode {
  const saved = savedConnections();
  const [address, setAddress] = useState(given?.address ?? served?.cluster?.address ?? '');
  const [signIn, setSignIn] = useState<string>(given?.signIn ?? 'none');
  const [unreached, setUnreached] = useState<string>();
  const connecting = useRef<AbortController>(undefined);
  const { busy, problem, attempt } = useAttempt();
  useEffect(() => () => connecting.current?.abort(), []);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    connecting.current = new AbortController();
    const { signal } = connecting.current;
    setUnreached(undefined);
    void attempt(async () => {
      const { profile, authorization } = readForm(form, given?.helps);
      await target.connect(profile, authorization, signal).catch((error) => {
        if (error instanceof Unreachable && profile.address !== served?.cluster?.address) setUnreached(profile.address);
        throw error;
      });
      if (given && (given.name !== profile.name || !form.has('remembers'))) saved.forget(given.name);
      if (form.has('remembers')) saved.remember(profile);
    });
  }

  return (
    <Dialog title="Connect to a cluster" onClose={() => target.show(undefined)}>
      <form className="dialog-group" onSubmit={submit}>
        <Input
          label="Address"
          name="address"
          inputMode="url"
          placeholder="https://localhost:9200"
          data-autofocus={!given || given.signIn === 'none' || undefined}
          value={address}
          onChange={(event) => setAddress(event.target.value)}
        />
        <div className="dialog-row cluster-sign-in">
          <label className="labelled">
            Sign in with
            <select
              className="text-input"
              name="signIn"
              value={signIn}
              onChange={(event) => setSignIn(event.target.value)}
            >
              {SIGN_INS.map((way) => (
                <option key={way} value={way}>
                  {SIGN_IN_LABELS[way]}
                </option>
              ))}
            </select>
          </label>
          {signIn === 'basic' && <Input label="User name" name="userName" defaultValue={given?.userName} />}
          {signIn === 'basic' && <Input label="Password" name="password" type="password" data-autofocus />}
          {(signIn === 'bearer' || signIn === 'apiKey') && (
            <Input label={signIn === 'apiKey' ? 'API key' : 'Token'} name="token" type="password" data-autofocus />
          )}
        </div>
        <Input
          label="Indices to list"
          name="pattern"
          placeholder="All, or a list: logs-*,orders"
          required={false}
          defaultValue={given?.pattern}
        />
        <Input
          label="Name"
          name="name"
          placeholder="Its host, or a name such as Staging"
          required={false}
          maxLength={60}
          defaultValue={given && given.name !== new URL(given.address).host ? given.name : undefined}
        />
        <label className="cluster-check">
          <input type="checkbox" name="remembers" defaultChecked={given && saved.has(given.name)} />
          Remember this connection in this browser
        </label>
        {signIn !== 'none' && isExposed(address) && (
          <p className="cluster-warning">Over http://, anyone on the network can read the credentials.</p>
        )}
        {problem}
        {unreached && <WaysThrough address={unreached} />}
        <div className="cluster-submit">
          <p className="muted grow">A password, token or key stays in this tab, and is never stored or shared.</p>
          <Button variant="primary" type="submit" disabled={busy}>
            {busy ? 'Connecting…' : 'Connect'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
