import { at, PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { compileRegex } from '../../../text/regex/index.ts';
import { decimal } from '../../binder/decimal-option.ts';
import { bindGroupKeys } from '../../binder/group-keys.ts';
import { option } from '../../binder/options.ts';
import { memoized } from '../../expressions/expression.ts';
import { brainMethod, simpleMethod } from '../../patterns/methods.ts';
import { aggregated, labelled } from '../../patterns/modes.ts';
import { defineCommand } from '../definition.ts';
import { textFor } from './extraction.ts';

const LEADING = {
  method: option.word('simple_pattern (the default) masks by a regex; brain learns what varies.', [
    'simple_pattern',
    'brain',
  ]),
  mode: option.word('label (the default) adds a field; aggregation gives a row for each pattern.', [
    'label',
    'aggregation',
  ]),
  max_sample_count: option.integer('The messages that aggregation keeps for each pattern. The default is 10.', 0),
  buffer_limit: option.integer('The messages that brain learns from at a time. The default is 100,000.', 0),
  show_numbered_token: option.flag('Whether to number the placeholders, and give their values as tokens.'),
};

const TRAILING = {
  new_field: option.text("The name of the pattern's field. The default is 'patterns_field'."),
  pattern: option.text('For simple_pattern: a regex for what varies. The default is letters and digits.'),
  variable_count_threshold: option.integer('For brain: a place with so many different words varies. The default is 5.'),
  frequency_threshold_percentage: decimal(
    "For brain: words rarer than this share of a message's commonest do not group it. The default is 0.3.",
    'from 0.0 to 1.0',
    (share) => share >= 0 && share <= 1,
  ),
};

const FOR_BRAIN = ['buffer_limit', 'variable_count_threshold', 'frequency_threshold_percentage'];

function checkOrder(options: readonly Ast.Option[]): void {
  for (const [index, { key }] of options.entries()) {
    const before = options[index - 1]?.key.name ?? '';
    if (key.name in LEADING && before in TRAILING) {
      throw new PplError('SYNTAX', `${key.name} must come before ${before}.`, key);
    }
  }
}

export const patterns = defineCommand({
  name: 'patterns',
  shape: 'patterns',
  usage: 'patterns <field> [by <field>, …] [method=brain] [mode=aggregation] [<option>=<value> …]',
  summary: 'Finds the shapes of log messages, by putting <*> in the place of what varies.',
  options: { ...LEADING, ...TRAILING },
  examples: [
    {
      query: 'source=accounts | patterns email | fields patterns_field | head 1',
      rows: [['<*>.<*>@<*>.<*>']],
    },
    {
      query:
        'source=weblogs | patterns message method=brain mode=aggregation | fields patterns_field, pattern_count | head 2',
      rows: [
        ['Rendered the home page', 819],
        ['Served product SKU-<*> from cache', 793],
      ],
    },
  ],
  bind(node, input, binder, given) {
    checkOrder(node.options);
    const { settings } = binder;
    const { method = settings.patternMethod, mode = settings.patternMode } = given;
    const sampleCount = given.max_sample_count ?? settings.patternSampleCount;
    const isNumbered = given.show_numbered_token ?? settings.patternNumbersTokens;
    for (const name of method === 'brain' ? ['pattern'] : FOR_BRAIN) {
      if (name in given) binder.warn('NO_EFFECT', `${name} has no effect with method=${method}.`);
    }
    const text = memoized(textFor(node, binder.expression(node.subject, input.scope), node.subject));
    const subject = { input, text, keys: bindGroupKeys(node.by, input.scope, binder, true) };
    const brain = {
      sampleCount,
      bufferLimit: given.buffer_limit ?? settings.patternBufferLimit,
      variableCount: given.variable_count_threshold ?? 5,
      frequencyShare: given.frequency_threshold_percentage ?? 0.3,
    };
    const range = node.options.find(({ key }) => key.name === 'pattern')?.value ?? node;
    const bound =
      method === 'brain'
        ? brainMethod(subject, brain, isNumbered)
        : at(range, () => simpleMethod(subject, compileRegex(given.pattern || '[a-zA-Z0-9]+'), sampleCount));
    const output = { name: given.new_field ?? 'patterns_field', isNumbered, isSimple: method !== 'brain' };
    return (mode === 'label' ? labelled : aggregated)(subject, bound, output);
  },
});
