import '../ui/fonts.css';
import '../ui/base.css';
import 'virtual:small-fonts.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { examples } from '../learn/examples.ts';
import { createClient } from '../worker/client.ts';
import { App } from './App.tsx';
import { served } from './cluster/served.ts';
import { allRowsOf } from './data/DataActions.ts';
import { workOffline } from './offline/workOffline.ts';
import { Playground } from './Playground.ts';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

const [firstFile] = served?.files ?? [];
const playground = new Playground(createClient(), firstFile ? allRowsOf(firstFile.name) : examples[0].query);
if (served) void import('./cluster/startServed.ts').then(({ startServed }) => startServed(playground));
else void playground.start().then(workOffline);

createRoot(root).render(
  <StrictMode>
    <App playground={playground} />
  </StrictMode>,
);
