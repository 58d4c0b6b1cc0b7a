import { ExternalLink } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { useFetched } from '../../results/use-fetched.ts';
import { useStore } from '../../ui/store.ts';
import type { Link } from '../../workspace/link/format.ts';
import { writeLink } from '../../workspace/link/fragment.ts';
import type { LiveExample } from './live-example.ts';

/** The longest address to offer. Chromium opens none over 2 MB. */
const MAX_URL_LENGTH = 2_000_000;

/** Writes the link to the playground. Data that does not fit is left out, and the playground says so. */
async function fragmentOf(link: Link): Promise<string> {
  const whole = await writeLink(link).catch(() => undefined);
  if (whole && whole.length <= MAX_URL_LENGTH) return whole;
  const datasets = link.datasets.map(({ name, from }) => ({
    name,
    from: from === 'sample' ? from : ('reader' as const),
  }));
  return writeLink({ ...link, datasets });
}

export function OpenLink({
  example,
  playground,
}: {
  readonly example: LiveExample;
  readonly playground: string;
}): ReactNode {
  const { original } = useStore(example);
  const state = useStore(example.controller);
  // A file that has been fetched may go inside the link.
  const { answer } = useStore(example.controller.runner);
  const { value: fragment } = useFetched(
    useCallback(async () => original && fragmentOf(example.link), [example, original, state, answer]),
  );
  if (!fragment) return undefined;
  return (
    <a
      className="button button-quiet"
      href={playground.split('#')[0] + fragment}
      target="_blank"
      rel="noopener"
      aria-label="Open in the playground"
    >
      <ExternalLink aria-hidden />
      <span>
        Open<span className="example-roomy"> in the playground</span>
      </span>
    </a>
  );
}
