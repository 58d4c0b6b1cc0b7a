import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isObject, type Json, type JsonObject, stringify } from '../common/json.ts';
import { formatCount, plural } from '../common/wording.ts';
import { clip, kindOf } from './cellText.ts';

const MEMBERS_PER_STEP = 100;
const FIRST_CHARACTERS = 2000;
/** Small values open by themselves, which bounds what a huge one draws at first. */
const OPEN_DEPTH = 3;
const OPEN_MEMBERS = 20;

interface MembersProps {
  /** Absent for an array. */
  readonly names?: readonly string[];
  readonly values: readonly Json[];
  readonly depth: number;
}

interface MemberProps<Value> {
  readonly name: string;
  readonly value: Value;
}

function More({ left, onClick }: { readonly left: string; readonly onClick: () => void }): ReactNode {
  return (
    <button type="button" className="value-more" onClick={onClick}>
      Show more ({left} left)
    </button>
  );
}

function Leaf({ name, value }: MemberProps<Json>): ReactNode {
  const [length, setLength] = useState(FIRST_CHARACTERS);
  const text = typeof value === 'string' && value !== '' ? value : stringify(value);
  return (
    <div className="value-leaf">
      <span className="value-name">{name}</span>
      <span className={`value-text value-${kindOf(value)}`}>
        {clip(text, length)}
        {text.length > length && (
          <More left={plural(text.length - length, 'character')} onClick={() => setLength(length * 5)} />
        )}
      </span>
    </div>
  );
}

function Branch({ name, value, depth }: MemberProps<Json[] | JsonObject> & { readonly depth: number }): ReactNode {
  const names = isObject(value) ? Object.keys(value) : undefined;
  const values = isObject(value) ? Object.values(value) : value;
  const [open, setOpen] = useState(depth < OPEN_DEPTH && values.length <= OPEN_MEMBERS);
  return (
    <details className="value-branch" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight aria-hidden />
        <span className="value-name">{name}</span>
        <span className="value-count">{plural(values.length, names ? 'field' : 'item')}</span>
      </summary>
      {open && <Members names={names} values={values} depth={depth + 1} />}
    </details>
  );
}

/** The members of a row, struct or array, as a tree that draws only what is open. */
export function Members({ names, values, depth }: MembersProps): ReactNode {
  const [count, setCount] = useState(MEMBERS_PER_STEP);
  return (
    <div className="value-members">
      {values.slice(0, count).map((value, index) => {
        const name = names ? clip(names[index], 300) : String(index);
        const key = `${index}:${name}`;
        const hasMembers = Array.isArray(value) ? value.length > 0 : isObject(value) && Object.keys(value).length > 0;
        return hasMembers ? (
          <Branch key={key} name={name} value={value as Json[] | JsonObject} depth={depth} />
        ) : (
          <Leaf key={key} name={name} value={value} />
        );
      })}
      {values.length > count && <More left={formatCount(values.length - count)} onClick={() => setCount(count * 2)} />}
    </div>
  );
}
