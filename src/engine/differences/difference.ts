import type { ErrorCode } from '../../common/errors.ts';
import type { Version } from '../../values/version.ts';
import type { Finding } from '../binder/inspector.ts';
import type { Batch } from '../exec/batch.ts';
import type { EngineOptions } from '../settings/settings.ts';
import type { InspectedQuery } from './bound.ts';
import type { RowTap } from './row-tap.ts';

/** A test of the rows that pass one point of the query. */
export interface RowCondition {
  readonly rows: RowTap;
  test(batch: Batch): boolean;
}

export interface RuleFinding extends Finding {
  /** What must hold for the difference to arise. With a condition on rows, the warning waits until they meet it. */
  readonly when?: RowCondition | boolean;
}

export interface Rule {
  (query: InspectedQuery): readonly RuleFinding[];
  /** The pages of the reference that it concerns, such as `function/ln`. They list the difference. */
  readonly topics?: readonly string[];
}

/** One way in which a cluster differs from the playground. */
export interface Difference {
  /** The name by which a user silences it. It is part of the public interface, so it never changes. */
  readonly id: string;
  readonly effect: /** A cluster rejects the query on purpose, and so does `matchCluster`. */
    | 'refuses'
    /** A cluster leaves something out on purpose, and so does `matchCluster`. */
    | 'limits'
    /** A cluster crashes. */
    | 'fails'
    /** A cluster gives another answer. */
    | 'differs';
  /** The code of the error that `matchCluster` makes of a refusal. The default is `TYPE`. */
  readonly errorCode?: ErrorCode;
  /** What a cluster does, as one sentence. Backticks mark code. */
  readonly cluster: string;
  /** A way round it, as one sentence. */
  readonly advice?: string;
  /** Whether the same node has the difference after some starts and not after others. */
  readonly isIntermittent?: true;
  /** The first version that has the difference, if it is newer than the version that the engine follows. */
  readonly since?: Version;
  /** The first version that no longer has it. */
  readonly fixedIn?: Version;
  /**
   * A query that meets the difference, over the samples or the tables in `scripts/compare/tables/`. A test checks that
   * it warns and that its fix does not, and `npm run compare` that a cluster differs on the one and not on the other.
   */
  readonly sample: string | { readonly query: string; readonly options: EngineOptions };
  /** Finds the places where it can arise. A limit that the engine reports as it applies it has no rule. */
  readonly rule?: Rule;
}
