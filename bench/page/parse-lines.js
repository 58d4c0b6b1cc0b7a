/** The plain way to load NDJSON: `JSON.parse` of each line, with the objects kept. */
export async function parseLines(file) {
  const [objects, decoder] = [[], new TextDecoder()];
  let rest = '';
  for await (const chunk of file.stream()) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop();
    for (const line of lines) objects.push(JSON.parse(line));
  }
  return objects;
}
