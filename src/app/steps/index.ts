// What the steps add to the page. It loads after the first result.
export { Emptied } from './Emptied.tsx';
export { extendEditor } from './extendEditor.ts';
export { StepBar } from './StepBar.tsx';
