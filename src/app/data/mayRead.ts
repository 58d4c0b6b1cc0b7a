const NAME = /[\p{L}\p{M}\p{N}_.*-]+/gu;
/** Elsewhere a lone star is every field, or a multiplication. */
const EVERY_DATASET = /\b(?:(?:source|index)\s*=|describe\s)\s*(?:[^\s|,]+\s*,\s*)*[`'"]?\*(?![\w.*-])/i;

function fits(pattern: string, name: string): boolean {
  let position = 0;
  const parts = pattern.split('*');
  const isInOrder = parts.every((part) => {
    const found = name.indexOf(part, position);
    position = found + part.length;
    return found >= 0;
  });
  return isInOrder && name.startsWith(parts[0]) && name.endsWith(parts[parts.length - 1]);
}

/** Whether a query, even an unfinished one, may read a dataset by name or by wildcard. It errs towards yes. */
export function mayRead(query: string, dataset: string): boolean {
  const words = query.match(NAME) ?? [];
  const isNamed = (word: string): boolean =>
    word.includes('*') ? /[^*]/.test(word) && fits(word, dataset) : word === dataset;
  return words.some(isNamed) || EVERY_DATASET.test(query);
}
