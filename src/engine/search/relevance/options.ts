// The options of the relevance functions. A cluster reads each value as text, so quotes around it change nothing.
import { at, PplError, replacing } from '../../../common/errors.ts';
import { closest, listOf, quoted } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Analyzer } from '../../../text/analysis/analyzer.ts';
import { analyzerOf, OTHER_ANALYZERS } from '../../../text/analysis/chains.ts';
import { BUILT_IN_ANALYZERS } from '../../../values/indexing.ts';
import { parseNumber } from '../../../values/numbers.ts';
import { zoneNamed } from '../dates.ts';
import type { Rewrite } from '../expansion.ts';
import { autoFuzziness, type Fuzziness, type MinimumShouldMatch } from '../field-queries.ts';
import { MATCH_TYPES } from '../multi-field.ts';
import { FLAGS } from '../simple-query-string.ts';

/** Parses an option's value. `read` returns undefined for text that is not what `expected` describes. */
interface OptionParser<T> {
  readonly expected: string;
  read(text: string): T | undefined;
}

function oneOf<const T extends string>(choices: readonly T[]): OptionParser<T> {
  const quotedChoices = choices.map((choice) => `'${choice}'`);
  return { expected: listOf(quotedChoices, 'or'), read: (text) => choices.find((one) => one === text.toLowerCase()) };
}

const flag: OptionParser<boolean> = {
  expected: 'true or false',
  read: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined),
};

function integer(min: number): OptionParser<number> {
  return {
    expected: `a whole number, ${min} or more`,
    read: (text) => (/^\+?\d+$/.test(text) && +text >= min && +text < 2 ** 31 ? Number(text) : undefined),
  };
}

function decimal(max = Infinity): OptionParser<number> {
  return {
    expected: max === Infinity ? 'a number, 0 or more' : `a number from 0 to ${max}`,
    read: (text) => (parseNumber(text) !== undefined && +text >= 0 && +text <= max ? Number(text) : undefined),
  };
}

const analyzer: OptionParser<Analyzer> = {
  expected: listOf([...BUILT_IN_ANALYZERS.keys()], 'or'),
  read(name) {
    const analysis = BUILT_IN_ANALYZERS.get(name);
    if (!OTHER_ANALYZERS.includes(name)) return analysis && analyzerOf(analysis);
    throw new PplError('UNSUPPORTED', `The ${name} analyzer does not run here. Use ${this.expected}.`);
  },
};

const fuzziness: OptionParser<Fuzziness> = {
  expected: "0, 1, 2, 'AUTO' or 'AUTO:low,high'",
  read(text) {
    if (/^\d+(\.\d*)?$/.test(text)) return () => Math.min(2, Math.floor(Number(text)));
    const [auto, low = 3, high = 6] = /^auto(?::(\d+),(\d+))?$/i.exec(text) ?? [];
    return auto && +low <= +high ? autoFuzziness(+low, +high) : undefined;
  },
};

const rewrite: OptionParser<Rewrite> = {
  expected: 'constant_score, constant_score_boolean, scoring_boolean or top_terms_N',
  read(text) {
    const methods = /^(?:constant_score(?:_boolean)?|(scoring_boolean)|top_terms_(boost_|blended_freqs_)?(\d+))$/;
    const [known, scoring, kind, limit] = methods.exec(text) ?? [];
    return known
      ? { limit: Number(limit ?? Infinity), scored: Boolean(scoring ?? limit) && kind !== 'boost_' }
      : undefined;
  },
};

/** Returns how many clauses an amount such as `2` or `75%` requires. A negative amount says how many may be missing. */
function required(amount: string, clauses: number): number {
  const count = amount.endsWith('%') ? Math.trunc((clauses * Number(amount.slice(0, -1))) / 100) : Number(amount);
  return Math.max(0, amount.startsWith('-') ? clauses + count : count);
}

const minimum: OptionParser<MinimumShouldMatch> = {
  expected: "a count or a share, such as 2, -1, '75%' or '3<90%'",
  read(text) {
    if (/^\s*-?\d+%?\s*$/.test(text)) return (clauses) => required(text.trim(), clauses);
    const rules = text
      .replace(/\s*<\s*/g, '<')
      .trim()
      .split(/\s+/);
    if (!rules.every((rule) => /^\d+<-?\d+%?$/.test(rule))) return undefined;
    const steps = rules.map((rule) => rule.split('<'));
    return (clauses) => required(steps.findLast(([above]) => clauses > Number(above))?.[1] ?? '100%', clauses);
  },
};

const flags: OptionParser<readonly string[]> = {
  expected: `ALL, NONE, or some of ${FLAGS.join('|').toUpperCase()}`,
  read(text) {
    const names = text.toLowerCase().replace('slop', 'near').split('|');
    if (!names.every((name) => ['all', 'none', ...FLAGS].includes(name))) return undefined;
    return names.includes('all') ? FLAGS : names;
  },
};

const READERS = {
  allow_leading_wildcard: flag,
  analyze_wildcard: flag,
  analyzer,
  auto_generate_synonyms_phrase_query: flag,
  boost: decimal(),
  cutoff_frequency: decimal(),
  default_operator: oneOf(['and', 'or']),
  enable_position_increments: flag,
  escape: flag,
  flags,
  fuzziness,
  fuzzy_max_expansions: integer(1),
  fuzzy_prefix_length: integer(0),
  fuzzy_rewrite: rewrite,
  fuzzy_transpositions: flag,
  lenient: flag,
  max_determinized_states: integer(0),
  max_expansions: integer(1),
  minimum_should_match: minimum,
  operator: oneOf(['and', 'or']),
  phrase_slop: integer(0),
  prefix_length: integer(0),
  quote_analyzer: analyzer,
  quote_field_suffix: { expected: 'text', read: String },
  rewrite,
  slop: integer(0),
  tie_breaker: decimal(1),
  time_zone: { expected: "an offset or a region, such as '+01:00' or 'Europe/Paris'", read: zoneNamed },
  type: oneOf(MATCH_TYPES),
  zero_terms_query: oneOf(['none', 'all']),
};

export type OptionName = keyof typeof READERS;

export type RelevanceOptions = { readonly [Name in OptionName]?: ReturnType<(typeof READERS)[Name]['read']> };

/** Returns the text of a literal or a bare word. A word is never a field here. */
export function textOf(node: Ast.Expression, what: string): string {
  if (node.kind === 'literal') return node.text;
  if (node.kind === 'field') return node.name;
  throw new PplError('ARGUMENT', `${what} must be written out, as text in quotes or as a number.`, node);
}

export function readRelevanceOptions(
  owner: string,
  pairs: readonly Pick<Ast.Option, 'key' | 'value'>[],
  allowed: readonly OptionName[],
): RelevanceOptions {
  const values: Record<string, unknown> = {};
  for (const { key, value } of pairs) {
    const name = allowed.find((candidate) => candidate === key.name.toLowerCase());
    if (!name) {
      const meant = closest(key.name, allowed);
      const advice = meant ? `Did you mean ${meant}?` : `Its options are ${listOf([...allowed].sort(), 'and', 30)}.`;
      throw new PplError(
        'NOT_FOUND',
        `${owner} has no option ${key.name}. ${advice}`,
        key,
        meant ? replacing(key, meant) : undefined,
      );
    }
    if (name in values) throw new PplError('ARGUMENT', `${name} is given twice.`, key);
    const text = textOf(value, name);
    values[name] = at(value, () => READERS[name].read(text));
    if (values[name] === undefined) {
      throw new PplError('ARGUMENT', `${name} must be ${READERS[name].expected}, not ${quoted(text)}.`, value);
    }
  }
  return values;
}
