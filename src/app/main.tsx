import '../ui/fonts.css';
import '../ui/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { examples } from '../learn/examples.ts';
import { createClient } from '../worker/client.ts';
import { App } from './App.tsx';
import { workOffline } from './offline/workOffline.ts';
import { Playground } from './Playground.ts';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

const playground = new Playground(createClient(), examples[0].query);
void playground.start().then(workOffline);

createRoot(root).render(
  <StrictMode>
    <App playground={playground} />
  </StrictMode>,
);
