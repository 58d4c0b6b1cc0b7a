import '../../ui/base.css';
import { createRoot } from 'react-dom/client';
import { createClient } from '../../worker/client.ts';
import { globals, RUNTIME, type Runtime } from '../contract.ts';
import { ExampleView } from './example-view.tsx';
import { LiveExample } from './live-example.ts';
import { followTheme } from './theme.ts';

/** Put in front of this script by the build: every style sheet that it imports. */
declare const STYLES: string;

/** One worker for the page. It starts with the first query. */
const client = createClient();
/** A content security policy refuses a `<style>`, but not a constructed sheet. */
const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLES);

/** The host sees only `<ppl-example>` as a key's target, so its shortcuts, such as `/`, would take typed text. */
function keepTyping(event: Event): void {
  if ((event.target as Element).closest('input, select, [contenteditable], [role=grid]')) event.stopPropagation();
}

const mount: Runtime['mount'] = (element, root, options) => {
  const container = Object.assign(document.createElement('div'), { className: 'embedded', lang: 'en' });
  container.toggleAttribute('data-framed', options.framed === true);
  root.adoptedStyleSheets = [sheet];
  root.replaceChildren(container);
  const ended = new AbortController();
  const { signal } = ended;
  followTheme(element, container, signal);
  for (const type of ['keydown', 'keypress', 'keyup']) root.addEventListener(type, keepTyping, { signal });
  const example = new LiveExample(client, element, root, options);
  const view = createRoot(container);
  view.render(<ExampleView example={example} playground={options.playground} />);
  return () => {
    ended.abort();
    view.unmount();
    example.dispose();
  };
};

globals[RUNTIME] = { mount };
