import type { Stage } from '../engine/binder/plan.ts';
import type { ExecutionContext } from '../engine/exec/context.ts';
import { drain } from '../engine/exec/stream.ts';
import type { Result } from '../engine/result.ts';
import type { QuerySettings } from '../engine/settings/settings.ts';

/** What a command did to the columns, by name. */
export interface ColumnChanges {
  readonly added: readonly string[];
  /** The columns that were recomputed under their existing names. */
  readonly changed: readonly string[];
  readonly removed: readonly string[];
}

/**
 * Describes a finished query stage by stage.
 * Each row count is a pass of its own, so the query itself pays nothing for it.
 */
export class Steps {
  readonly #result: Result;
  readonly #stages: readonly Stage[];
  /** For each stage, the earliest stage that is sure to have the same number of rows, so that they share one count. */
  readonly #leaders: number[] = [];
  readonly #counts = new Map<number, number>();

  constructor(result: Result, { matchCluster }: QuerySettings) {
    this.#result = result;
    this.#stages = result.query.stages;
    for (const [index, { plan, traits }] of this.#stages.entries()) {
      const keepsCount = index > 0 && (traits.rows === 'keeps' || plan.rows === this.#stages[index - 1].plan.rows);
      this.#leaders.push(keepsCount ? this.#leaders[index - 1] : index);
    }
    const last = this.#stages.length - 1;
    if (result.query.reshape) this.#leaders[last] = last;
    // The size of a result that was cut is not the row count of its last stage.
    if (result.query.reshape || !matchCluster) this.#counts.set(this.#leaders[last], result.total);
  }

  async countRows(stage: number, context: ExecutionContext): Promise<number> {
    const leader = this.#leaders[stage];
    let rows = this.#counts.get(leader) ?? 0;
    if (!this.#counts.has(leader)) {
      await drain(this.#stages[leader].plan.rows(context), (batch) => {
        rows += batch.length;
      });
      this.#counts.set(leader, rows);
    }
    return rows;
  }

  /** Returns what the last command did to the columns. */
  columnChanges(): ColumnChanges {
    const [plan, before] = [this.#stages.at(-1)?.plan, this.#stages.at(-2)?.plan];
    if (!plan || !before) return { added: [], changed: [], removed: [] };
    const names = new Set(this.#result.schema.map(({ name }) => name));
    const earlier = new Map(before.scope.fields.map(({ name, value }) => [name, value]));
    // A command that makes new rows makes all its columns anew, which says nothing about their values.
    const kept = plan.scope.visible.filter(({ name }) => earlier.has(name));
    const remade = kept.filter(({ name, value }) => earlier.get(name) !== value);
    const computes = plan.rows === before.rows || remade.length < kept.length;
    return {
      added: [...names].filter((name) => !earlier.has(name)),
      changed: computes ? remade.map(({ name }) => name) : [],
      removed: before.scope.visible.map(({ name }) => name).filter((name) => !names.has(name)),
    };
  }
}
