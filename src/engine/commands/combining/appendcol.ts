import { toSelectionVector } from '../../../columnar/selection.ts';
import { PplError } from '../../../common/errors.ts';
import { option } from '../../binder/options.ts';
import { Batch } from '../../exec/batch.ts';
import { batchesOf, collect } from '../../exec/stream.ts';
import { caseWhen } from '../../expressions/case-when.ts';
import { unify } from '../../expressions/coercion.ts';
import { memoized } from '../../expressions/expression.ts';
import { linked } from '../../expressions/linked.ts';
import { and, TRUE } from '../../expressions/logic.ts';
import { defineCommand } from '../definition.ts';
import { throughLink } from './sides.ts';

export const appendcol = defineCommand({
  name: 'appendcol',
  shape: 'nested',
  usage: 'appendcol [override=true] [ <command> | … ]',
  summary: "Runs commands on the query's dataset, and puts their result beside the rows so far, row by row.",
  options: { override: option.flag('Whether its fields replace those of the same name. The default is false.') },
  examples: [
    {
      query: 'source=accounts | stats count() as n by gender | appendcol [ stats count() as total ]',
      rows: [
        [20, 'F', 40],
        [20, 'M', null],
      ],
    },
  ],
  bind({ args, body, command }, input, binder, { override = false }) {
    if (args.length > 0) throw new PplError('SYNTAX', 'appendcol takes only commands in brackets.', args[0]);
    const source = binder.firstCommand;
    if (source.shape !== 'search')
      throw new PplError('ARGUMENT', 'appendcol needs a query that starts with source=.', command);
    const other = binder.commands([{ ...source, filter: undefined }, ...body.commands]);
    const links = [Symbol('left'), Symbol('right')];
    const [ours, theirs] = [input, other].map(({ scope }, side) => throughLink(scope.fields, links[side]));
    const hasBoth = and(links.map((link) => linked([{ link, value: TRUE }])));
    const kept = ours.map((field) => {
      const rival = override ? theirs.find(({ name }) => name === field.name) : undefined;
      if (!rival) return field;
      return {
        name: field.name,
        value: memoized(caseWhen([hasBoth], unify([rival.value, field.value], `The two fields ${field.name}`))),
      };
    });
    return {
      scope: input.scope.with([...kept, ...theirs.filter(({ name }) => !input.scope.has(name))]),
      async *rows(context) {
        const sides = [await collect(input.rows(context)), await collect(other.rows(context))];
        const length = Math.max(...sides.map((side) => side.length));
        const batch = sides.reduce(
          (whole, side, index) =>
            whole.linked(
              new Map([[links[index], side]]),
              toSelectionVector({ start: 0, length }).fill(-1, side.length),
            ),
          Batch.of(length, new Map()),
        );
        yield* batchesOf(batch, context);
      },
    };
  },
});
