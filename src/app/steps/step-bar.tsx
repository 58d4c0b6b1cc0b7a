import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, plural } from '../../common/wording.ts';
import type { Stepper } from '../../controller/stepper.ts';
import { clip } from '../../results/cell-text.ts';
import { Banner } from '../../ui/banner.tsx';
import { IconButton } from '../../ui/button.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStore } from '../../ui/store.ts';
import { useEditor } from '../query/page-editor.ts';
import './step-bar.css';

const MAX_NAMES = 12;
const CHANGES = [
  { change: 'added', label: 'Added', Mark: 'ins' },
  { change: 'changed', label: 'Changed', Mark: 'code' },
  { change: 'removed', label: 'Removed', Mark: 'del' },
] as const;

/** Says which step is on screen in place of the result, and what it did. */
export function StepBar({ stepper }: { readonly stepper: Stepper }): ReactNode {
  const editor = useEditor();
  const { query, steps, open, shown, error } = useStore(stepper);
  if (open === undefined) return undefined;
  const { from, to } = steps[open];
  const arrived = shown?.index === open ? shown : undefined;
  const [before, after] = [steps[open - 1]?.rows, steps[open].rows];

  function leave(): void {
    stepper.close();
    editor.view.dom.querySelector<HTMLElement>('.cm-step[tabindex="0"]')?.focus();
  }

  return (
    <>
      <section className="step-bar" aria-label="Step" onKeyDown={({ key }) => key === 'Escape' && leave()}>
        <div className="step-title">
          <IconButton
            icon={ChevronLeft}
            label="Previous step"
            aria-disabled={open === 0}
            onClick={() => stepper.open(open - 1)}
          />
          <IconButton
            icon={ChevronRight}
            label="Next step"
            aria-disabled={open === steps.length - 1}
            onClick={() => stepper.open(open + 1)}
          />
          <strong>
            Step {open + 1} of {steps.length}
          </strong>
          <code className="grow ellipsis">{clip(query.slice(from, to), 200)}</code>
          {!arrived && !error && (
            <span className="appears-late">
              <Spinner />
            </span>
          )}
          {before !== undefined && after !== undefined && (
            <span className="step-rows muted">
              {formatCount(before)} → {plural(after, 'row')}
            </span>
          )}
          <IconButton icon={X} label="Back to the result" onClick={leave} />
        </div>
        <div className="step-changes">
          {CHANGES.map(({ change, label, Mark }) => {
            const names = shown?.changes?.[change] ?? [];
            return (
              names.length > 0 && (
                <p key={change} data-change={change}>
                  {label}
                  {names.slice(0, MAX_NAMES).map((name) => (
                    <Mark key={name}>{clip(name, 60)}</Mark>
                  ))}
                  {names.length > MAX_NAMES && `and ${formatCount(names.length - MAX_NAMES)} more`}
                </p>
              )
            );
          })}
        </div>
      </section>
      {error && (
        <Banner tone="error">This step cannot be shown, so the whole query’s result is. {error.message}</Banner>
      )}
    </>
  );
}
