// Fails when files in src/ import each other in a circle. Imports of types count.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { root } from './serve.mjs';

const source = process.argv[2] ?? join(root, 'src');
const done = new Set();

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), `${fileName}.ts`));
}

function visit(file, path) {
  if (path.includes(file)) {
    const circle = [...path.slice(path.indexOf(file)), file].map((each) => relative(source, each));
    console.error(`Import circle: ${circle.join(' → ')}`);
    process.exitCode = 1;
  } else if (!done.has(file)) {
    for (const next of importsOf(file)) visit(next, [...path, file]);
    done.add(file);
  }
}

for (const name of readdirSync(source, { recursive: true })) {
  if (name.endsWith('.ts')) visit(join(source, name), []);
}
