// Fails when files or folders that sit side by side in src/ import each other, directly or round a
// corner. So each folder's contents have an order. Imports of types count.
// ESLint's rules for cycles see neither folders nor types.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';
import { root } from './serve.mjs';

const source = process.argv[2] ?? join(root, 'src');

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(join(source, file), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), `${fileName}.ts`));
}

/** The two files or folders at which the paths of two files part. */
function siblingsOf(...files) {
  const [first, second] = files.map((file) => file.split(sep));
  const depth = first.findIndex((part, i) => part !== second[i]);
  return [first, second].map((parts) => parts.slice(0, depth + 1).join(sep));
}

const imported = new Map();
for (const file of readdirSync(source, { recursive: true })) {
  for (const other of file.endsWith('.ts') ? importsOf(file) : []) {
    const [from, to] = siblingsOf(file, other);
    imported.set(from, new Set(imported.get(from)).add(to));
  }
}

const done = new Set();

function visit(name, path) {
  if (path.includes(name)) {
    console.error(`Import circle: ${[...path.slice(path.indexOf(name)), name].join(' → ')}`);
    process.exitCode = 1;
  } else if (!done.has(name)) {
    for (const next of imported.get(name) ?? []) visit(next, [...path, name]);
    done.add(name);
  }
}

for (const name of imported.keys()) visit(name, []);
