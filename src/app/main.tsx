import '../ui/fonts.css';
import '../ui/base.css';
import 'virtual:small-fonts.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { examples } from '../learn/examples.ts';
import { createClient } from '../worker/client.ts';
import { App } from './app.tsx';
import { served } from './cluster/served.ts';
import { allRowsOf } from './data/data-actions.ts';
import { workOffline } from './offline/work-offline.ts';
import { Playground } from './playground.ts';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

const [firstFile] = served?.files ?? [];
const playground = new Playground(createClient(), firstFile ? allRowsOf(firstFile.name) : examples[0].query);
if (served) void import('./cluster/start-served.ts').then(({ startServed }) => startServed(playground));
else void playground.start().then(workOffline);

createRoot(root).render(
  <StrictMode>
    <App playground={playground} />
  </StrictMode>,
);
