// Reads the `.cases` files in queries/. The format is described in CONTRIBUTING.md.

const DIRECTIVE = /^@(data|mapping|options|request) ?(.*)$/;

/** JSON in which `9007199254740993n` is a bigint. */
function parseJson(text) {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d+)n/g, (token, digits) =>
    digits ? `{"$n":"${digits}"}` : token,
  );
  return JSON.parse(marked, (_, value) => (value?.$n ? BigInt(value.$n) : value));
}

function readCase(title, lines, shared) {
  const testCase = { title, datasets: shared, options: undefined, request: {}, rows: [], warnings: [] };
  const query = [];
  for (const line of lines) {
    const [, directive, rest] = DIRECTIVE.exec(line) ?? [];
    if (directive === 'options') testCase.options = JSON.parse(rest);
    else if (directive === 'request') testCase.request = JSON.parse(rest);
    else if (line.startsWith('=>')) testCase.schema = line.slice(2).trim();
    else if (line.startsWith('~~')) testCase.warnings.push(/^~~ (\w+) ?(.*)$/.exec(line).slice(1));
    else if (line.startsWith('!!')) {
      const [, code, underlined, message, fixed] = /^!! (\w+) «(.*?)» (.+?)(?: → (.+))?$/.exec(line);
      testCase.error = { code, underlined, message, fixed };
    } else if (testCase.schema !== undefined) testCase.rows.push(parseJson(`[${line}]`));
    else query.push(line);
  }
  if (testCase.schema === undefined && !testCase.error) throw new Error(`"${title}" expects nothing`);
  return { ...testCase, query: query.join('\n') };
}

export function readCaseFile(text) {
  const datasets = new Map();
  const cases = [];
  for (const block of text.split(/\r?\n(?:[ \t]*\r?\n)+/)) {
    const [head, ...lines] = block.trim().split(/\r?\n/);
    const [, directive, name] = DIRECTIVE.exec(head) ?? [];
    if (directive === 'data') datasets.set(name, { ...datasets.get(name), data: lines.join('\n') });
    else if (directive === 'mapping') {
      datasets.set(name, {
        data: '',
        ...datasets.get(name),
        mapping: { mappings: { properties: JSON.parse(lines.join('\n')) } },
      });
    } else if (head.startsWith('# ')) cases.push(readCase(head.slice(2), lines, datasets));
    else if (head) throw new Error(`A block must start with "# ", "@data" or "@mapping": ${head}`);
  }
  return cases;
}
