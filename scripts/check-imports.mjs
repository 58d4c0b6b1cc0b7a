// Fails when an import does not point down the layers, or when imports of values form a cycle.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** From the top down. Folders in one layer may not import each other. `engine` is the files directly in it. */
const LAYERS = [
  ['app', 'embed', 'cli'],
  ['library'],
  ['controller'],
  ['learn'],
  ['editor', 'results'],
  ['ui', 'workspace'],
  ['worker'],
  ['cluster'],
  ['services'],
  ['engine'],
  ['engine/builtins'],
  ['engine/differences'],
  ['engine/commands'],
  ['engine/search', 'engine/graph', 'engine/ml', 'engine/patterns'],
  ['engine/functions', 'engine/aggregates'],
  ['engine/binder'],
  ['engine/operators'],
  ['engine/expressions'],
  ['engine/kernels'],
  ['engine/exec', 'engine/settings'],
  ['ingest'],
  ['text'],
  ['columnar'],
  ['values', 'language'],
  ['common'],
];
const ANY_IMPORT = /(?:\bfrom|\bimport|\bnew URL)\s*\(?\s*['"](\.[^'"]*)['"]/g;
/** Types are erased and `import()` runs later, so neither can leave a module half initialised. */
const VALUE_IMPORT = /^(?:import|export)\s+(?!type\s)(?:[\w\s{},*$]*\sfrom\s*)?['"](\.[^'"]*)['"]/gm;

const root = process.argv[2] ?? 'src';
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file) && !/\.test\.tsx?$/.test(file));

function importsOf(file, pattern) {
  const source = readFileSync(join(root, file), 'utf8');
  return [...source.matchAll(pattern)].map(([, path]) => posix.join(posix.dirname(file), path));
}

function folderOf(file) {
  const [top, second, third] = file.split('/');
  return top === 'engine' && third ? `engine/${second}` : top;
}

const depthOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

function layerProblems(file) {
  const folder = folderOf(file);
  if (depthOf(folder) < 0) return [`${file}: "${folder}" is in no layer`];
  return importsOf(file, ANY_IMPORT)
    .filter((target) => folderOf(target) !== folder && depthOf(folderOf(target)) <= depthOf(folder))
    .map((target) => `${file}: ${folder}/ must not import ${target}`);
}

/** A depth-first search, in which an import of a file that is still being visited closes a cycle. */
function cycleProblems() {
  const unvisited = new Set(files);
  const problems = [];
  function visit(file, path) {
    if (path.includes(file)) problems.push(`cycle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}`);
    if (!unvisited.delete(file)) return;
    for (const target of new Set(importsOf(file, VALUE_IMPORT))) visit(target, [...path, file]);
  }
  for (const file of files) visit(file, []);
  return problems;
}

const problems = [...files.flatMap(layerProblems), ...cycleProblems()];
for (const problem of problems) console.error(problem);
console.log(`imports: ${files.length} files, ${problems.length} problems`);
process.exit(problems.length > 0 ? 1 : 0);
