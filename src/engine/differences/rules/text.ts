import { listOf } from '../../../common/wording.ts';
import { compileGrok } from '../../../text/grok/compile.ts';
import type { Difference } from '../difference.ts';
import { eachStage } from '../matchers.ts';

export const textDifferences: readonly Difference[] = [
  {
    id: 'grok-named-group',
    effect: 'fails',
    cluster: "A cluster's grok fails on a `(?<name>…)` group.",
    advice: 'Write `%{PART:name=regex}` in its place.',
    sample: "source=accounts | grok email '(?<user>[a-z]+)@%{HOSTNAME:domain}' | fields user, domain",
    rule: eachStage(
      'parse',
      ['grok'],
      ({ node: { pattern } }) => compileGrok(pattern.text).ownGroups.length > 0 && { at: pattern },
    ),
  },
  {
    id: 'grok-repeated-name',
    effect: 'fails',
    cluster: "A cluster's grok fails when a pattern captures a name twice.",
    sample: "source=accounts | grok address '%{WORD:part} %{WORD:part}' | fields part",
    rule: eachStage('parse', ['grok'], ({ node: { pattern } }) => {
      const repeated = [...compileGrok(pattern.text).fields].filter(([, groups]) => groups.length > 1);
      const names = listOf(
        repeated.map(([name]) => name),
        'and',
      );
      const cluster = `A cluster's grok fails when a pattern captures a name twice, as this does ${names}.`;
      return repeated.length > 0 && { at: pattern, cluster };
    }),
  },
];
