// Relevance functions with their options, compared by rows, scores and highlights.
import fc from 'fast-check';
import { joined, pick, WORDS } from '../tables/passages.mjs';

export const glued = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
export const rarely = (values) => fc.oneof({ weight: 4, arbitrary: fc.constant('') }, pick(values));
const word = pick([...WORDS, 'dsik', 'fail', 'tim', 'us', 'DISK', '--']);
const text = joined(word, 1, 4);

const CHOICES = {
  analyzer: ['standard', 'simple', 'whitespace', 'keyword', 'stop', 'english'],
  analyze_wildcard: [true],
  boost: [2],
  default_operator: ['and'],
  flags: ['AND|OR|WHITESPACE', 'NOT|PREFIX', 'PHRASE|NEAR|WHITESPACE', 'NONE'],
  fuzziness: ['AUTO', 1, 2],
  fuzzy_transpositions: [false],
  lenient: [true],
  max_expansions: [1, 2],
  minimum_should_match: [2, '-1', '75%', '2<50%'],
  operator: ['and'],
  phrase_slop: [1, 3],
  prefix_length: [1, 2],
  slop: [1, 2, 4],
  tie_breaker: [0.3],
  type: ['best_fields', 'most_fields', 'cross_fields', 'phrase', 'phrase_prefix', 'bool_prefix'],
  zero_terms_query: ['all'],
};

const optionsOf = (names) =>
  fc
    .shuffledSubarray(names.split(' '), { maxLength: 2 })
    .chain((chosen) => fc.record(Object.fromEntries(chosen.map((name) => [name, pick(CHOICES[name])]))));

const literal = (value) =>
  typeof value === 'string' ? `'${value.replaceAll('\\', '\\\\').replaceAll("'", "''")}'` : value;
const call = (name, args, options) =>
  `${name}(${[...args, ...Object.entries(options).map(([key, value]) => `${key}=${literal(value)}`)].join(', ')})`;

const inOne = (name, options, field = pick(['title', 'body', 'body', 'tag']), queries = text) =>
  fc
    .tuple(field, queries, optionsOf(options))
    .map(([field, query, given]) => call(name, [field, literal(query)], given));

const LISTS = [['body'], ['title', 'body'], ['title^2', 'body', 'tag'], ['title', 'size'], ['t*']];
const inMany = (name, queries, options) =>
  fc.tuple(pick(LISTS), queries, optionsOf(options)).map(([fields, query, given]) => {
    const list = fields.map((one) => one.replace(/^[^^]+/, "'$&'")).join(', ');
    return call(name, [`[${list}]`, literal(query)], given);
  });

const phrase = glued(pick('"'), joined(word, 1, 3), pick('"'), rarely(['~1', '~3']));
const plain = pick(WORDS.filter((one) => !one.includes('/')));
const term = fc.oneof(
  { weight: 4, arbitrary: glued(plain, rarely(['~', '~1', '^2', '*'])) },
  pick(['d?sk', '*ache*', 'FAIL*', 'db-*', '*', '/d[ie]sks?/', '[cache TO disk]', '{fall TO *]']),
  phrase,
);
const typed = pick(
  `size:404 size:>3 size:<=3.5 size:3.5 size:(3|OR|4) ratio:3.5 ratio:[1|TO|404} ok:true ok:yes seen:2024 seen:2024-03
  seen:2024-03-31 seen:>2024-01-01 seen:<=2024-03 seen:[2024-01-01|TO|2024-03-31] host:10.0.0.7 host:"10.0.0.0/15"
  host:* _exists_:tag title.keyword:disk tag:disk* tag:"disk|full" missing:disk`
    .split(/\s+/)
    .map((one) => one.replaceAll('|', ' ')),
);

function expression(leaf, signs, operators) {
  const list = (part) => glued(part, joined(glued(pick(operators), part), 0, 2, ''));
  const signed = (part) => glued(rarely(signs), part);
  return list(signed(fc.oneof({ weight: 5, arbitrary: leaf }, glued(pick('('), list(signed(leaf)), pick(')')))));
}

const lucene = expression(
  fc.oneof({ weight: 4, arbitrary: glued(rarely(['title:', 'tag:']), term) }, typed),
  ['+', '-', 'NOT '],
  [' ', ' ', ' AND ', ' OR '],
);
const simple = expression(fc.oneof(glued(word, rarely(['*', '~', '~1'])), phrase), ['-'], [' ', ' ', ' + ', ' | ']);

const inProse = fc.oneof(
  inOne('match', 'operator fuzziness', pick(['prose']), joined(word, 1, 2)),
  inOne('match_phrase', 'slop boost', pick(['prose']), joined(word, 1, 2)),
);
const highlighted = (condition, fields) => ({
  query: `source=passages | where ${condition} | fields n`,
  highlight: { fields },
});
const inFragments = fc
  .tuple(inProse, pick([20, 50, 100]), pick([1, 2, 5]))
  .map(([condition, fragment_size, number_of_fragments]) =>
    highlighted(condition, { prose: { fragment_size, number_of_fragments } }),
  );

const FUZZY = 'fuzziness fuzzy_transpositions prefix_length max_expansions';
const WORDWISE = `analyzer boost operator minimum_should_match ${FUZZY}`;
const SYNTAX = 'analyzer analyze_wildcard default_operator lenient minimum_should_match';

const condition = fc.oneof(
  inOne('match', `${WORDWISE} zero_terms_query`),
  inOne('match_phrase', 'analyzer slop zero_terms_query'),
  inOne('match_phrase_prefix', 'analyzer slop max_expansions'),
  inOne('match_bool_prefix', WORDWISE),
  inMany('multi_match', text, `${WORDWISE} type slop tie_breaker lenient`),
  inMany('query_string', lucene, `${SYNTAX} phrase_slop tie_breaker fuzziness`),
  inMany('simple_query_string', simple, `${SYNTAX} flags`),
);
const WHOLE = { number_of_fragments: 0 };

export const relevanceQueries = fc.oneof(
  {
    weight: 20,
    arbitrary: condition.map((one) => `source=passages | where ${one} | eval score = _score | fields n, score`),
  },
  { weight: 20, arbitrary: condition.map((one) => highlighted(one, { title: WHOLE, body: WHOLE, tag: WHOLE })) },
  { weight: 8, arbitrary: inFragments },
  // Marking every word shows where the analyzer splits.
  fc.constant(highlighted("query_string([world], '/.*/')", { world: WHOLE })),
);
