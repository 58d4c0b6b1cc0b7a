import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import { parseTimeZone, type TimeZone } from '../../../values/time-zone.ts';
import { decimal } from '../../binder/decimal-option.ts';
import { type OptionSpec, type OptionValues, option } from '../../binder/options.ts';
import { scoreBatch, scoreSeries } from '../../ml/anomalies.ts';
import { withModel } from '../../ml/model.ts';
import { categoryField, quotedField, refuseArguments } from '../../ml/options.ts';
import { timeOrder } from '../../ml/time-order.ts';
import { defineCommand } from '../definition.ts';

const timeZone: OptionSpec<TimeZone> = {
  help: "The zone of a time_field that is a string. The default is 'UTC'.",
  read(value, name) {
    const text = option.text(this.help).read(value, name);
    const zone = parseTimeZone(text);
    if (zone) return zone;
    throw new PplError(
      'ARGUMENT',
      `${quoted(text)} is not a time zone. Write one like 'Europe/Oslo' or '+02:00'.`,
      value,
    );
  },
};

const OPTIONS = {
  time_field: quotedField('The field, in quotes, that makes the rows a time series.'),
  category_field: categoryField,
  number_of_trees: option.integer('The trees in the forest. The default is 30.', 1),
  sample_size: option.integer('The points that each tree holds. The default is 256.', 1),
  output_after: option.integer('The points to learn before any is scored. The default is 32.', 1),
  shingle_size: option.integer('The consecutive rows that make one point of a series. The default is 8.', 1),
  time_decay: decimal('How fast a series is forgotten. The default is 0.0001.', '0.0 or more', (n) => n >= 0),
  anomaly_rate: decimal(
    'The share of a series that is expected to be anomalous. The default is 0.005.',
    'above 0.0 and below 1.0',
    (n) => n > 0 && n < 1,
  ),
  date_format: option.text("The form of a time_field that is a string. The default is 'yyyy-MM-dd HH:mm:ss'."),
  time_zone: timeZone,
  training_data_size: option.integer('Without time_field: learn only from this many rows. The default is all.', 1),
  anomaly_score_threshold: decimal(
    'Without time_field: a higher score is anomalous. The default is 1.0.',
    '0.0 or more',
    (n) => n >= 0,
  ),
};

type AdOptions = OptionValues<typeof OPTIONS>;

const FOR_BATCHES = ['training_data_size', 'anomaly_score_threshold'] as const;
const FOR_STRINGS = ['date_format', 'time_zone'] as const;
const FOR_SERIES = ['shingle_size', 'time_decay', 'anomaly_rate', ...FOR_STRINGS] as const;

export const ad = defineCommand({
  name: 'ad',
  shape: 'plain',
  usage: "ad [time_field='<field>'] [category_field='<field>'] [<option>=<value> …]",
  summary: 'Scores how unusual the numbers in each row are, with a Random Cut Forest.',
  options: OPTIONS,
  onCluster:
    'A cluster finds the same clear anomalies, with other scores and grades. It reads rows as they come, so `sort` by time first.',
  examples: [
    {
      query:
        "source=nyc_taxi | fields timestamp, value | ad time_field='timestamp' | where anomaly_grade > 0 | fields value",
      rows: [[21400], [350], [31900]],
    },
  ],
  bind(node, input, binder, options) {
    refuseArguments(node);
    const warnOf = (names: readonly (keyof AdOptions)[], when: string): void => {
      for (const name of names) if (name in options) binder.warn('NO_EFFECT', `${name} has no effect ${when}.`);
    };
    const { time_field, category_field, date_format = 'yyyy-MM-dd HH:mm:ss' } = options;
    const common = { name: node.command.name, category: category_field && binder.field(category_field, input.scope) };
    const parameters = {
      trees: options.number_of_trees ?? 30,
      sampleSize: options.sample_size ?? 256,
      outputAfter: options.output_after ?? 32,
      shingleSize: options.shingle_size ?? 8,
      timeDecay: options.time_decay ?? 0.0001,
      anomalyRate: options.anomaly_rate ?? 0.005,
      trainingSize: options.training_data_size ?? Number.POSITIVE_INFINITY,
      threshold: options.anomaly_score_threshold ?? 1,
    };
    if (!time_field) {
      warnOf(FOR_SERIES, 'without time_field');
      const outputs = { score: 'double', anomalous: 'boolean' } as const;
      return withModel(input, {
        ...common,
        outputs,
        fit: (points, context) => scoreBatch(points, parameters, context),
      });
    }
    const field = binder.field(time_field, input.scope);
    warnOf(FOR_BATCHES, 'with time_field');
    if (field.value.type !== 'string') warnOf(FOR_STRINGS, 'unless time_field is a string');
    return withModel(input, {
      ...common,
      time: { field, order: timeOrder(field, date_format, options.time_zone) },
      outputs: { score: 'double', anomaly_grade: 'double' },
      fit: (points, context) => scoreSeries(points, parameters, context),
    });
  },
});
