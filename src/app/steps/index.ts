// What the steps add to the page. It loads after the first result.
export { Emptied } from './emptied.tsx';
export { extendEditor } from './extend-editor.ts';
export { StepBar } from './step-bar.tsx';
