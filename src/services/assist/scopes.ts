import { toPplError } from '../../common/errors.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import type { Scope } from '../../engine/binder/scope.ts';
import { bindQuery } from '../../engine/builtins/all.ts';
import { holdsStages, levelsOf, overwritten, stageAt } from './stages.ts';

/**
 * The longest query that gets suggestions, help and advice, which could hold up the engine.
 * Longer ones are only checked.
 */
export const MAX_ASSISTED_LENGTH = 20_000;

const MAX_BROKEN_STAGES = 8;
const NAME = String.raw`(?:\x60[^\x60]*\x60|[\w@.*:-])+`;
export const SOURCE = new RegExp(String.raw`\b(?:source|index)\s*=\s*${NAME}(?:\s*,\s*${NAME})*`, 'i');

/**
 * Returns the scopes that a next stage would get, outermost first. `start` is a query up to where a stage could begin.
 * A stage with a mistake is skipped, and a search with one keeps only its source.
 */
export function scopesAfter(start: string, { datasets, settings }: Catalog): Scope[] {
  const levels = levelsOf(start).slice(1);
  const closing = levels.map((level) => (holdsStages(level) ? ']' : ')')).reverse();
  let query = `${start}head${closing.join('')}`;
  for (let attempt = 0; attempt <= MAX_BROKEN_STAGES; attempt++) {
    const scopes: Scope[] = [];
    try {
      bindQuery(query, datasets, settings, {
        stage({ from, to }, scope) {
          if (from <= start.length && start.length < to) scopes.push(scope);
        },
      });
      return scopes;
    } catch (error) {
      const { from = start.length } = toPplError(error);
      const broken = stageAt(query, Math.min(from, query.length));
      if (broken.to > start.length) {
        const subsearch = levels.findLast(holdsStages);
        const isAlone = subsearch && from < subsearch.from && SOURCE.test(start.slice(subsearch.from));
        return isAlone ? scopesAfter(start.slice(subsearch.from), { datasets, settings }) : scopes;
      }
      const fixed = overwritten(
        query,
        broken,
        SOURCE.exec(query.slice(broken.from, broken.to).split('[')[0])?.[0] ?? '',
      );
      if (fixed === query) break;
      query = fixed;
    }
  }
  return [];
}

/** Returns the scope of a pipeline's output. */
export function scopeOf(pipeline: string, catalog: Catalog): Scope | undefined {
  return scopesAfter(`${pipeline}\n|`, catalog).at(-1);
}
