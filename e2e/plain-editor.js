import { defaultKeymap } from '@codemirror/commands';
import { EditorView, keymap } from '@codemirror/view';
import { ppl } from 'ppl-playground/codemirror';

const logs = [
  { name: 'status', type: 'integer' },
  { name: 'user.name', type: 'keyword' },
];
new EditorView({
  parent: document.body,
  doc: 'source=logs | where staus > 499',
  extensions: [keymap.of(defaultKeymap), ppl({ datasets: { logs } })],
});
