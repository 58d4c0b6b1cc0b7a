import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isObject, type Json, type JsonObject, stringify } from '../common/json.ts';
import { formatCount, plural } from '../common/wording.ts';
import { clip, kindOf } from './cell-text.ts';
import { piecesOf, startShowingMatch } from './marks/marked-text.ts';
import { Pieces } from './marks/pieces.tsx';
import type { Marks } from './marks/row-matches.ts';

const MEMBERS_PER_STEP = 100;
const FIRST_CHARACTERS = 2000;
/** The number of characters within which the first match must show. Text before a later match is folded away. */
const MATCH_ROOM = 400;
/** Values within this depth and `OPEN_MEMBERS` start open. The limits bound what a huge value renders at first. */
const OPEN_DEPTH = 3;
const OPEN_MEMBERS = 20;

interface MembersProps {
  /** The members' names. An array has none. */
  readonly names?: readonly string[];
  readonly values: readonly Json[];
  readonly depth: number;
  readonly marksOf?: (index: number) => Marks | undefined;
}

interface MemberProps<Value> {
  readonly name: string;
  readonly value: Value;
  readonly marks?: Marks;
}

function More({ left, onClick }: { readonly left: string; readonly onClick: () => void }): ReactNode {
  return (
    <button type="button" className="value-more" onClick={onClick}>
      Show more ({left} left)
    </button>
  );
}

function Leaf({ name, value, marks }: MemberProps<Json>): ReactNode {
  const [length, setLength] = useState(FIRST_CHARACTERS);
  const [showsStart, setShowsStart] = useState(false);
  const text = typeof value === 'string' && value !== '' ? value : stringify(value);
  const marked = marks?.of(value) ?? { text, ranges: [] };
  const start = showsStart ? 0 : startShowingMatch(marked, MATCH_ROOM);
  const left = text.length - start - length;
  return (
    <div className="value-leaf">
      <span className="value-name">{name}</span>
      <span className={`value-text value-${kindOf(value)}`}>
        {start > 0 && (
          <button type="button" className="value-more" onClick={() => setShowsStart(true)}>
            Show from the start
          </button>
        )}
        <Pieces pieces={piecesOf(marked, start, start + length)} />
        {left > 0 && <More left={plural(left, 'character')} onClick={() => setLength(length * 5)} />}
      </span>
    </div>
  );
}

function Branch({
  name,
  value,
  marks,
  depth,
}: MemberProps<Json[] | JsonObject> & { readonly depth: number }): ReactNode {
  const names = isObject(value) ? Object.keys(value) : undefined;
  const values = isObject(value) ? Object.values(value) : value;
  const [open, setOpen] = useState(marks?.isEmpty === false || (depth < OPEN_DEPTH && values.length <= OPEN_MEMBERS));
  const marksOf = (index: number): Marks | undefined => (names ? marks?.inside(names[index]) : marks);
  return (
    <details className="value-branch" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight aria-hidden />
        <span className="value-name">{name}</span>
        <span className="value-count">{plural(values.length, names ? 'field' : 'item')}</span>
      </summary>
      {open && <Members names={names} values={values} marksOf={marksOf} depth={depth + 1} />}
    </details>
  );
}

/** The members of a row, struct or array, as a tree that draws only what is open. */
export function Members({ names, values, depth, marksOf }: MembersProps): ReactNode {
  const [count, setCount] = useState(MEMBERS_PER_STEP);
  return (
    <div className="value-members">
      {values.slice(0, count).map((value, index) => {
        const name = names ? clip(names[index], 300) : String(index);
        const key = `${index}:${name}`;
        const hasMembers = Array.isArray(value) ? value.length > 0 : isObject(value) && Object.keys(value).length > 0;
        return hasMembers ? (
          <Branch key={key} name={name} value={value as Json[] | JsonObject} marks={marksOf?.(index)} depth={depth} />
        ) : (
          <Leaf key={key} name={name} value={value} marks={marksOf?.(index)} />
        );
      })}
      {values.length > count && <More left={formatCount(values.length - count)} onClick={() => setCount(count * 2)} />}
    </div>
  );
}
