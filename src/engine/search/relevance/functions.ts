import type { FunctionDefinition } from '../../functions/definition.ts';
import { type MatchType, multiMatchQuery } from '../multi-field.ts';
import { parseQueryString } from '../query-string.ts';
import { FLAGS, parseSimpleQueryString } from '../simple-query-string.ts';
import { type Build, relevance } from './call.ts';

const COMMON = ['analyzer', 'boost'] as const;
const PHRASE = [...COMMON, 'slop', 'zero_terms_query'] as const;
const LOOSE = [...COMMON, 'fuzzy_transpositions', 'minimum_should_match'] as const;
const WORDS = [...LOOSE, 'fuzziness', 'max_expansions', 'operator', 'prefix_length'] as const;
// No built-in analyzer has synonyms, so the option about them is checked and has nothing to change.
const TYPED = ['auto_generate_synonyms_phrase_query', 'lenient'] as const;
const SYNTAX = [
  ...LOOSE,
  ...TYPED,
  'analyze_wildcard',
  'default_operator',
  'fuzzy_max_expansions',
  'fuzzy_prefix_length',
  'quote_field_suffix',
] as const;

function as(type: MatchType): Build {
  return (targets, text, options) => multiMatchQuery(targets, text, { ...options, type });
}

const definitions: readonly FunctionDefinition[] = [
  {
    name: 'match',
    usage: "match(field, 'words', option=value, …)",
    summary: "Whether a field has any of the words, or with operator='and' all of them.",
    example: ["match(address, 'lantern street')", true],
    ...relevance('field', [...WORDS, ...TYPED, 'fuzzy_rewrite', 'zero_terms_query'], as('best_fields')),
  },
  {
    name: 'match_phrase',
    usage: "match_phrase(field, 'phrase', option=value, …)",
    summary: 'Whether a field has the words side by side and in order, or within slop moves of that.',
    example: ["match_phrase(address, '470 lane', slop=1)", true],
    ...relevance('field', PHRASE, as('phrase')),
  },
  {
    name: 'match_phrase_prefix',
    usage: "match_phrase_prefix(field, 'phrase', option=value, …)",
    summary: 'As match_phrase, but the last word may be unfinished.',
    example: ["match_phrase_prefix(address, 'lantern la')", true],
    ...relevance('field', [...PHRASE, 'max_expansions'], as('phrase_prefix')),
  },
  {
    name: 'match_bool_prefix',
    usage: "match_bool_prefix(field, 'words', option=value, …)",
    summary: 'As match, but the last word may be unfinished.',
    example: ["match_bool_prefix(address, 'lane lant', operator='and')", true],
    ...relevance('field', [...WORDS, 'fuzzy_rewrite'], as('bool_prefix')),
  },
  {
    name: 'multi_match',
    usage: "multi_match([field ^ boost, …], 'words', option=value, …)",
    summary: 'As match, in several fields. Without the list, it searches all of them.',
    example: ["multi_match([firstname ^ 2, lastname], 'ostrow')", true],
    ...relevance(
      'list',
      [...WORDS, ...TYPED, ...PHRASE.slice(2), 'cutoff_frequency', 'tie_breaker', 'type'],
      multiMatchQuery,
    ),
  },
  {
    name: 'query_string',
    usage: "query_string([field ^ boost, …], 'query', option=value, …)",
    summary: 'Searches with Lucene\'s syntax: AND, OR, NOT, field:word, "phrases", wild*, fuzzy~ and [1 TO 5].',
    example: ["query_string([address], 'lanturn~ AND age:[30 TO 35]')", true],
    ...relevance(
      'list',
      [
        ...SYNTAX,
        'allow_leading_wildcard',
        'enable_position_increments',
        'escape',
        'fuzziness',
        'fuzzy_rewrite',
        'max_determinized_states',
        'phrase_slop',
        'quote_analyzer',
        'rewrite',
        'tie_breaker',
        'time_zone',
        'type',
      ],
      (targets, text, options, given) =>
        parseQueryString(given.escape ? text.replace(/[-\\+!():^[\]"{}~*?|&/]/g, '\\$&') : text, targets, options),
    ),
  },
  {
    name: 'simple_query_string',
    usage: "simple_query_string([field ^ boost, …], 'query', option=value, …)",
    summary:
      'Searches with a syntax that has no errors: + for and, | for or, - for not, "phrases", prefix* and fuzzy~1.',
    example: ["simple_query_string([address], 'lant* + -avenue')", true],
    ...relevance('list', [...SYNTAX, 'flags'], (targets, text, options, { flags = FLAGS }) =>
      parseSimpleQueryString(text, targets, flags, options),
    ),
  },
];

export const relevanceFunctions: readonly FunctionDefinition[] = definitions.map((one) => ({
  ...one,
  whereOnly: true,
}));
