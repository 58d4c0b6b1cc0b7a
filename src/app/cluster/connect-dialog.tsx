import { type ComponentProps, type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { clusterAddress } from '../../cluster/address.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useAttempt } from '../../ui/use-attempt.tsx';
import { type Access, basic, bearer, Unreachable } from './send.ts';
import { served } from './served.ts';
import type { Target } from './target.ts';
import './cluster.css';

const LOOPBACK = /^http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$)/i;

function Input({ label, ...props }: { readonly label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="labelled grow">
      {label}
      <input className="text-input" autoComplete="off" autoCapitalize="off" spellCheck={false} required {...props} />
    </label>
  );
}

function readAccess(form: FormData): Access {
  const text = (name: string): string => String(form.get(name) ?? '');
  const address = clusterAddress(text('address').trim());
  const withPassword = form.has('password') ? basic(text('name'), text('password')) : undefined;
  return {
    address,
    through: address === served?.cluster?.address ? served.cluster.path : undefined,
    authorization: form.has('token') ? bearer(text('token')) : withPassword,
    pattern: text('pattern').replaceAll(' ', '') || undefined,
  };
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

export function ConnectDialog({ target }: { readonly target: Target }): ReactNode {
  const { known } = target.state;
  const [address, setAddress] = useState(known?.address ?? served?.cluster?.address ?? '');
  const [signIn, setSignIn] = useState('none');
  const [unreached, setUnreached] = useState<string>();
  const connecting = useRef<AbortController>(undefined);
  const { busy, problem, attempt } = useAttempt();
  useEffect(() => () => connecting.current?.abort(), []);
  const isExposed = signIn !== 'none' && /^http:/i.test(address) && !LOOPBACK.test(address);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    connecting.current = new AbortController();
    const { signal } = connecting.current;
    setUnreached(undefined);
    void attempt(async () => {
      const access = readAccess(form);
      await target.connect(access, signal).catch((error) => {
        if (error instanceof Unreachable && !access.through) setUnreached(access.address);
        throw error;
      });
    });
  }

  return (
    <Dialog title="Connect to a cluster" onClose={() => target.showDialog(false)}>
      <form className="dialog-group" onSubmit={submit}>
        <Input
          label="Address"
          name="address"
          inputMode="url"
          placeholder="https://localhost:9200"
          data-autofocus
          value={address}
          onChange={(event) => setAddress(event.target.value)}
        />
        <div className="dialog-row cluster-sign-in">
          <label className="labelled">
            Sign in with
            <select className="text-input" value={signIn} onChange={(event) => setSignIn(event.target.value)}>
              <option value="none">Nothing</option>
              <option value="basic">A password</option>
              <option value="bearer">A bearer token</option>
            </select>
          </label>
          {signIn === 'basic' && <Input label="User name" name="name" />}
          {signIn === 'basic' && <Input label="Password" name="password" type="password" />}
          {signIn === 'bearer' && <Input label="Token" name="token" type="password" />}
        </div>
        <Input
          label="Indices to list"
          name="pattern"
          placeholder="All, or a list: logs-*,orders"
          required={false}
          defaultValue={known?.pattern}
        />
        {isExposed && <p className="cluster-warning">Over http://, anyone on the network can read the credentials.</p>}
        {problem}
        {unreached && <WaysThrough address={unreached} />}
        <div className="cluster-submit">
          <p className="muted grow">Credentials stay in this tab, and are never stored or shared.</p>
          <Button variant="primary" type="submit" disabled={busy}>
            {busy ? 'Connecting…' : 'Connect'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
