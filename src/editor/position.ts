/** The line and column of an offset, each counted from 1. A column counts characters, not UTF-16 units. */
export function positionOf(query: string, offset: number): { line: number; column: number } {
  const lines = query.slice(0, offset).split('\n');
  return { line: lines.length, column: [...(lines.at(-1) ?? '')].length + 1 };
}
