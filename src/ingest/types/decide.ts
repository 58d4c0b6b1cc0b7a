import { entryAt, type TextDictionary } from '../../columnar/dictionary.ts';
import { PplError } from '../../common/errors.ts';
import { type Json, stringify } from '../../common/json.ts';
import { formatCount, quoted } from '../../common/wording.ts';
import { type DataType, isNumeric } from '../../values/types.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';
import { type Convert, scalarsToText } from '../columns/build-column.ts';

import type { FieldType } from './choices.ts';
import { chosenConverter } from './chosen.ts';
import { type Converter, converterFor } from './convert.ts';
import { inferType, valueTags } from './infer.ts';
import { parseLooseDate } from './loose-dates.ts';
import { type FindText, guessReading, readAsNumbers, type TypingContext } from './readings.ts';

interface Decision {
  readonly type: DataType;
  readonly texts: TextDictionary;
  readonly scalar: Convert;
}

/** Thrown when a speculative conversion meets a value that does not fit. The field is then built as text. */
export const FAILED_TRIAL = Symbol('failed trial');

const DATES_SAMPLED = 20;
/** Matches a blank, or a number with an optional currency or per cent sign. */
const AMOUNT = /^[-−+(\s\p{Sc}]*(?:\d[\d.,'\s]*(?:[\p{Sc}%)]\s*)?)?$/u;

function describe(raw: Json, part: RawField, entry: number): string {
  const row = part.datasetRowOf(entry);
  return `${typeof raw === 'string' ? quoted(raw) : stringify(raw).slice(0, 60)} (row ${formatCount(row + 1)})`;
}

function finderOf(parts: readonly RawField[], texts: TextDictionary): FindText {
  return (test) => {
    const seen = new Uint8Array(texts.size);
    for (const { length, tags, numbers } of texts.size > 1 ? parts : []) {
      for (let entry = 0; entry < length; entry++) {
        const code = numbers[entry];
        if (tags[entry] !== Tag.text || seen[code]) continue;
        seen[code] = 1;
        const text = entryAt(texts, code) as string;
        if (test(text)) return text;
      }
    }
    return undefined;
  };
}

/** Says why a field that is mostly numbers is text. */
function mixtureNote(field: RawField): ((texts: TextDictionary) => string) | undefined {
  let [numbers, firstText] = [0, -1];
  for (let entry = 0; entry < field.length; entry++) {
    if (field.tags[entry] >= Tag.hugeInteger) numbers++;
    else if (firstText < 0 && field.tags[entry] === Tag.text) firstText = entry;
  }
  if (firstText < 0 || numbers * 2 < field.length) return undefined;
  return (texts) => {
    const value = describe(entryAt(texts, field.numbers[firstText]), field, firstText);
    return `${field.name} is text, because among its numbers it holds ${value}.`;
  };
}

/** Says why a field that starts with mostly dates is text. */
export function noteStrayAmongDates(field: RawField, texts: TextDictionary, typing: TypingContext): void {
  const textOf = (entry: number): string | undefined =>
    field.tags[entry] === Tag.text ? (entryAt(texts, field.numbers[entry]) as string) : undefined;
  const isDate = (text = ''): boolean =>
    (parseLooseDate(text, 'dayFirst') ?? parseLooseDate(text, 'monthFirst')) !== undefined;
  const first = Array.from({ length: Math.min(field.length, DATES_SAMPLED) }, (_, entry) => textOf(entry));
  if (first.filter(isDate).length * 2 <= first.length) return;
  for (let entry = 0; entry < field.length; entry++) {
    const text = textOf(entry);
    if (text === undefined || isDate(text) || (typing.decimalMark && text.trim() === '')) continue;
    const value = describe(text, field, entry);
    typing.findings.notes.push(`${field.name} is text, because among its dates it holds ${value}.`);
    return;
  }
}

/** Says why a column such as `$12.50` or `45%` is text. */
function amountsNote(name: string, find: FindText): string | undefined {
  const example = !find((text) => !AMOUNT.test(text)) && find((text) => /[\p{Sc}%]/u.test(text) && /\d/.test(text));
  if (!example) return undefined;
  return `${name} is text, because it holds amounts such as ${quoted(example)}. For numbers, take the sign off with replace(), then cast to double.`;
}

function checked(converter: Converter, onMisfit: (describeValue: () => string) => null): Convert {
  return (raw, part, entry) => {
    const value = converter(raw);
    return value === undefined ? onMisfit(() => describe(raw, part, entry)) : value;
  };
}

function asChosen({ name }: RawField, type: FieldType, find: FindText, typing: TypingContext): Convert {
  const { unfitAsNull = false } = typing.readOptions;
  const allowsNull = typeof unfitAsNull === 'boolean' ? unfitAsNull : unfitAsNull.includes(name);
  let isNoted = false;
  return checked(chosenConverter(name, type, find, typing), (describeValue) => {
    if (!allowsNull)
      throw new PplError('DATA', `${name} cannot be of type ${type}, because it holds ${describeValue()}.`);
    if (!isNoted)
      typing.findings.notes.push(
        `Values of ${name} that are not of type ${type} became null, such as ${describeValue()}.`,
      );
    isNoted = true;
    return null;
  });
}

function asMapped({ name, mapping }: RawField, type: DataType, find: FindText, typing: TypingContext): Convert {
  const convert = converterFor(type, mapping);
  const read = typing.decimalMark && isNumeric(type) ? readAsNumbers(name, find, typing)?.read : undefined;
  const fromCell: Converter = (raw) => convert(typeof raw === 'string' ? (read?.(raw) ?? raw) : raw);
  return checked(read ? fromCell : convert, (describeValue) => {
    if (mapping?.ignoreMalformed) return null;
    const format = mapping?.dateFormats.length ? ` in the format ${mapping.dateFormats.join('||')}` : '';
    throw new PplError(
      'DATA',
      `The mapping makes ${name} a field of type ${mapping?.mappedAs}${format}, but it holds ${describeValue()}.`,
    );
  });
}

export const asText: Convert = (raw) => (typeof raw === 'string' ? raw : stringify(raw));

/**
 * Decides a field's type: the user's choice outranks the mapping, which outranks inference. It finishes the field's
 * text pool.
 */
export function decideType(field: RawField, typing: TypingContext): Decision {
  const { name, mapping, parts } = field;
  const { types = {} } = typing.readOptions;
  const chosen = Object.hasOwn(types, name) ? types[name] : undefined;
  const declared = chosen ?? mapping?.type;
  const tags = valueTags(parts);
  if (!declared && tags.length > 0 && tags.every((tag) => tag >= Tag.time)) {
    return { type: 'timestamp', texts: field.texts.finish(), scalar: asText };
  }
  for (const part of parts) part.timesToText();
  const inferred = inferType(parts);
  const isMixedCells = typing.decimalMark !== undefined && inferred === 'string';
  const explain = !declared && inferred === 'string' ? mixtureNote(field) : undefined;
  if ((declared ?? inferred) === 'string' || isMixedCells) for (const part of parts) scalarsToText(part);
  const texts = field.texts.finish();
  const find = finderOf(parts, texts);
  if (chosen) return { type: chosen, texts, scalar: asChosen(field, chosen, find, typing) };
  const type = declared ?? inferred;
  if (type !== 'text' && (declared || type !== 'string'))
    return { type, texts, scalar: asMapped(field, type, find, typing) };

  const reading = type === 'text' || isMixedCells ? guessReading(name, find, typing) : undefined;
  if (!reading) {
    const note = (typing.decimalMark && amountsNote(name, find)) ?? explain?.(texts);
    if (note) typing.findings.notes.push(note);
    else noteStrayAmongDates(field, texts, typing);
    return { type: 'string', texts, scalar: asText };
  }
  const scalar: Convert = (raw) => {
    const value = reading.read(raw as string);
    if (value === undefined) throw FAILED_TRIAL;
    return value;
  };
  return { type: reading.type, texts, scalar };
}
