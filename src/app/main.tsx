import { createEditor, EditorContext } from './query/page-editor.ts';
import { followAddress, linkToOpen } from './share/address.ts';
import { loadStepViews } from './steps/use-step-views.ts';
import '../ui/fonts.css';
import '../ui/base.css';
import 'virtual:small-fonts.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { firstExample } from '../learn/first-examples.ts';
import { createClient } from '../worker/client.ts';
import { App } from './app.tsx';
import { served } from './cluster/served.ts';
import { allRowsOf } from './data/data-actions.ts';
import { workOffline } from './offline/work-offline.ts';
import { Playground } from './playground.ts';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

const [firstFile] = served?.files ?? [];
const playground: Playground = new Playground({
  client: createClient(),
  firstQuery: firstFile ? allRowsOf(firstFile.name) : firstExample.query,
  isEditing: () => editor.view.hasFocus,
});
const editor = createEditor(playground);
followAddress(playground);
addEventListener('beforeunload', (event) => playground.isAtRisk && event.preventDefault());
addEventListener('pagehide', () => playground.leave());

const link = linkToOpen();
const started = served
  ? import('./cluster/start-served.ts').then(({ startServed }) => startServed(playground, link))
  : playground.start(link);
void started.then(() => workOffline(playground));

// The steps wait for the first run to end, or for the user to type. Without them, the editor still works.
const unsubscribe = playground.tabs.subscribeToActive(() => {
  const { phase, answer, failure, cancelled } = playground.tabs.active.runner.state;
  if (phase !== 'idle' || !(answer || failure || cancelled || editor.view.hasFocus)) return;
  unsubscribe();
  loadStepViews().then(
    ({ extendEditor }) => extendEditor(playground, editor),
    () => undefined,
  );
});

createRoot(root).render(
  <StrictMode>
    <EditorContext value={editor}>
      <App playground={playground} />
    </EditorContext>
  </StrictMode>,
);
