import type { ReactNode } from 'react';
import { formatBytes, listOf, plural } from '../../common/wording.ts';
import { CONTROL_DEFAULTS, CONTROLS } from '../../engine/settings/controls.ts';
import type { Link } from '../../workspace/link/format.ts';
import { isSigned } from '../../workspace/link/is-signed.ts';
import type { Dataset } from '../data/dataset.ts';
import { type Way, waysOf } from './compose.ts';

interface ContentsProps {
  readonly link: Link;
  /** The link's datasets, in its order. */
  readonly datasets: readonly Dataset[];
  readonly onChoose: (name: string, way: Way) => void;
}

const WAYS: Readonly<Record<Way, string>> = {
  sample: 'By name',
  url: 'By its address',
  link: 'Inside the link',
  reader: 'Left out',
};

function describe({ url, rowCount, data }: Dataset, way: Way): string {
  if (way === 'sample') return 'A sample, which every playground has.';
  if (way === 'url') return `The reader is asked before it is fetched from ${url}`;
  if (way === 'reader') return 'The reader needs a dataset of this name.';
  const signed = url && isSigned(url) ? ' Its address seems to hold a secret, and stays out.' : '';
  return `All ${plural(rowCount, 'row')} (${formatBytes(data.size)}). Anyone with the link can read them.${signed}`;
}

function describeScene({ view, chart, graph, step, settings, highlight = {} }: Link): string {
  const parts = [
    `the ${view === 'json' ? 'JSON' : view} view`,
    step !== undefined && `step ${step + 1} open`,
    view === 'chart' && chart && 'your chart choices',
    graph && 'your graph choices',
    ...CONTROLS.map(({ name, describe }) => {
      const value = settings?.[name] ?? CONTROL_DEFAULTS[name];
      return value !== CONTROL_DEFAULTS[name] && describe(value);
    }),
    (!highlight.on || Object.keys(highlight).length > 1) && 'your highlight options',
  ];
  return `With ${listOf(
    parts.filter((part) => typeof part === 'string'),
    'and',
  )}.`;
}

/** Says what a link holds, and lets the sender choose how each dataset travels. */
export function Contents({ link, datasets, onChoose }: ContentsProps): ReactNode {
  return (
    <div className="dialog-group">
      <h3>What it holds</h3>
      <ul className="share-items">
        <li>
          The query and its settings
          <span className="share-detail muted">{describeScene(link)}</span>
        </li>
        {link.onCluster && (
          <li>
            That it was made on a cluster
            <span className="share-detail muted">
              Not its address, and no rows. To send rows, copy a sample to this browser first.
            </span>
          </li>
        )}
        {datasets.map((dataset, index) => {
          const { name, from } = link.datasets[index];
          const ways = waysOf(dataset);
          return (
            <li key={name}>
              <code className="ellipsis">{name}</code>
              {ways.length > 1 && (
                <select
                  aria-label={`How to send ${name}`}
                  value={from}
                  onChange={({ target }) => onChoose(name, target.value as Way)}
                >
                  {ways.map((way) => (
                    <option key={way} value={way}>
                      {WAYS[way]}
                    </option>
                  ))}
                </select>
              )}
              <span className="share-detail muted">{describe(dataset, from)}</span>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
