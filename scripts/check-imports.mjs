// Fails when a source file imports from a folder that is not below its own.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const LAYERS = [
  ['app', 'embed', 'cli'],
  ['learn'],
  ['editor', 'results'],
  ['ui'],
  ['workspace'],
  ['worker'],
  ['cluster'],
  ['engine'],
  ['ingest'],
  ['table', 'language'],
  ['common'],
];
const RELATIVE_IMPORT = /(?:\bfrom|\bimport|\bnew URL)\s*\(?\s*['"](\.[^'"]*)['"]/g;

const root = process.argv[2] ?? 'src';
const folderOf = (path) => path.split('/')[0];
const depthOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

function problemsOf(file) {
  const folder = folderOf(file);
  if (depthOf(folder) < 0) return [`${file}: "${folder}" is in no layer`];
  return [...readFileSync(join(root, file), 'utf8').matchAll(RELATIVE_IMPORT)]
    .map(([, path]) => folderOf(posix.join(posix.dirname(file), path)))
    .filter((target) => target !== folder && depthOf(target) <= depthOf(folder))
    .map((target) => `${file}: ${folder}/ must not import from ${target}/`);
}

const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file) && !/\.test\.tsx?$/.test(file));
const problems = files.flatMap(problemsOf);
for (const problem of problems) console.error(problem);
console.log(`imports: ${files.length} files, ${problems.length} against the layer order`);
process.exit(problems.length > 0 ? 1 : 0);
