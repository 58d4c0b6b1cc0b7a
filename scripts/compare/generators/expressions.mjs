import fc from 'fast-check';
import { FORMS, LEAVES } from './expressions-grammar.mjs';

const MAX_DEPTH = 2;
const made = new Map();

const formsIn = (text) => text.split('¦').map((form) => form.trim());

/** Makes the arbitrary of one form, whose odd pieces are the names between `<` and `>`. */
function filled(form, depth) {
  const pieces = form
    .split(/<([a-z]\w*)>/)
    .map((piece, index) => (index % 2 ? named(piece, depth) : fc.constant(piece)));
  return fc.tuple(...pieces).map((texts) => texts.join(''));
}

const anyOf = (text, depth) => fc.oneof(...formsIn(text).map((form) => filled(form, depth)));

/** Makes the arbitrary of a name. An expression is seldom simple at the top, and mostly so below it. */
function expanded(name, depth) {
  if (name in LEAVES) return fc.constantFrom(...formsIn(LEAVES[name]));
  const [simple, nested] = FORMS[name];
  if (!nested || depth >= MAX_DEPTH) return anyOf(simple, depth);
  return fc.oneof(
    { arbitrary: anyOf(simple, depth), weight: depth === 0 ? 1 : 30 },
    { arbitrary: anyOf(nested, depth + 1), weight: 12 },
  );
}

function named(name, depth) {
  const key = `${name} ${depth}`;
  if (!made.has(key)) made.set(key, expanded(name, depth));
  return made.get(key);
}

export const expressionQueries = named('query', 0).map((stages) => `source=shipments | ${stages} | fields parcel, x`);
