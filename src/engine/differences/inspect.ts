import { PplError } from '../../common/errors.ts';
import { silencedIds } from '../../language/silence.ts';
import type { Binder } from '../binder/binder.ts';
import type { Finding, LimitId, QueryInspector } from '../binder/inspector.ts';
import type { BoundExpression } from './bound.ts';
import { differences } from './catalogue.ts';
import type { Difference } from './difference.ts';
import { Recorder } from './recorder.ts';
import { concerns, warningOf } from './warning.ts';

/** Applies the catalogue to one query, and turns what it finds into warnings. */
export class CatalogueInspector extends Recorder implements QueryInspector {
  readonly #binder: Binder;
  readonly #silenced: ReadonlySet<string>;

  constructor(binder: Binder) {
    super(binder);
    this.#binder = binder;
    this.#silenced = silencedIds(binder.text, binder.settings.silence);
  }

  finish(): void {
    const { text, datasets, settings } = this.#binder;
    const { stages } = this;
    const expressions = stages.flatMap((stage) => stage.expressions);
    const expressionsByKind = new Map<string, BoundExpression[]>();
    for (const each of expressions)
      if (!expressionsByKind.get(each.node.kind)?.push(each)) expressionsByKind.set(each.node.kind, [each]);
    const query = { text, datasets, settings, stages, expressions, expressionsByKind };
    for (const difference of differences) {
      if (!this.#matters(difference)) continue;
      for (const { when = true, ...finding } of difference.rule?.(query) ?? []) {
        const onMatch = (): void => this.#report(difference, finding);
        if (when === true) onMatch();
        else if (when) when.rows.watch({ test: when.test, onMatch });
      }
    }
  }

  limitMet(id: LimitId, finding: Finding): void {
    const difference = differences.find((each) => each.id === id);
    if (difference && this.#matters(difference)) this.#report(difference, finding);
  }

  #refuses({ effect }: Difference): boolean {
    return effect === 'refuses' && this.#binder.settings.matchCluster;
  }

  #matters(difference: Difference): boolean {
    const isWanted = this.#refuses(difference) || !this.#silenced.has(difference.id);
    return isWanted && concerns(difference, this.#binder.settings);
  }

  #report(difference: Difference, finding: Finding): void {
    const warning = warningOf(difference, finding);
    if (this.#refuses(difference))
      throw new PplError(difference.errorCode ?? 'TYPE', warning.message, finding.at, finding);
    this.#binder.addWarning(warning, difference.effect === 'fails' || difference.effect === 'refuses');
  }
}
