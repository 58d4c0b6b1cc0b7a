/** A query with one stage on each line. */
export function pipeline(...stages: string[]): string {
  return stages.join('\n| ');
}
