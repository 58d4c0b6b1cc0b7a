import { parses } from '../../language/parse.ts';
/** Tells pasted PPL from pasted data. A line of logfmt can parse as a search, so that alone is not enough. */
export function isQuery(text: string): boolean {
  if (/^\s*(search\s+)?(source|index)\s*=/i.test(text)) return true;
  const query = parses(text);
  if (!query) return false;
  const [first, second] = query.pipeline.commands;
  const namesCommand = first.command.to > first.command.from;
  return namesCommand || Boolean(second || query.explain) || /^\s*(\/[/*]|os>)/.test(text);
}
