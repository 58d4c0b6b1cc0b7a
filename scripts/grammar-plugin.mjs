import { readFileSync } from 'node:fs';
import { buildParserFile } from '@lezer/generator';

const TERMS = '?terms';

/** Builds `x.grammar` into a module that exports `parser`, and `x.grammar?terms` into its term ids. */
export function grammar() {
  const built = new Map();

  function build(file) {
    const source = readFileSync(file, 'utf8');
    if (built.get(file)?.source !== source) {
      const warn = (message) => {
        throw new Error(message);
      };
      built.set(file, { source, ...buildParserFile(source, { fileName: file, warn }) });
    }
    return built.get(file);
  }

  return {
    name: 'lezer-grammar',
    load(id) {
      const file = id.endsWith(TERMS) ? id.slice(0, -TERMS.length) : id;
      if (!file.endsWith('.grammar')) return null;
      this.addWatchFile(file);
      const { parser, terms } = build(file);
      if (file === id) return parser;
      const ids = [...terms.matchAll(/(\w+) = (\d+)/g)].map(([, name, term]) => [name, Number(term)]);
      return `export default ${JSON.stringify(Object.fromEntries(ids))};`;
    },
  };
}
