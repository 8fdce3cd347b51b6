// The main script shortens some property names. No other code, and nothing stored, may have them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import ts from 'typescript';
import { PRIVATE_NAMES } from '../../scripts/minify.mjs';
import { root } from '../../scripts/serve.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

function namesProperty(node) {
  const { parent } = node;
  if (ts.isBindingElement(parent)) {
    return (
      ts.isObjectBindingPattern(parent.parent) && node === (parent.propertyName ?? parent.name)
    );
  }
  const kinds = [
    ts.isPropertyAccessExpression,
    ts.isObjectLiteralElement,
    ts.isClassElement,
    ts.isTypeElement,
  ];
  return node === parent.name && kinds.some((is) => is(parent));
}

/** The private names that a file has as a property, or as a string that could name one. */
function privateNamesIn(path) {
  const found = new Set();
  function visit(node) {
    if (ts.isStringLiteral(node) || (ts.isIdentifier(node) && namesProperty(node))) {
      found.add(node.text);
    }
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest, true));
  return PRIVATE_NAMES.filter((name) => found.has(name));
}

test('a private name is in the engine or in the jQuery adapter, and never in both', () => {
  const names = ['engine', 'index'].flatMap((part) =>
    privateNamesIn(`dist/esm/shared/${part}.mjs`),
  );
  assert.deepEqual(names.sort(), PRIVATE_NAMES.toSorted());
});

test('no add-on and no public type has a private name', () => {
  const paths = [
    ...filesIn('dist', /^jquery\.ajax-(binary|localcache\.\w+)\.min\.js$/),
    ...filesIn('dist/esm', /^\w+\.mjs$|\.d\.mts$/),
  ];
  assert.ok(paths.length > 20);
  for (const path of paths) assert.deepEqual(privateNamesIn(path), [], path);
});

test('no stored format has a private name', () => {
  const samples = filesIn('test/fixtures', /^format-\d+\.json$/).map(read);
  const fields = [
    ...samples.join().match(/(?<=")\w+(?=\\*":)/g),
    ...read('docs/format.md').match(/(?<=`)\w+(?=`)/g),
  ];
  assert.ok(fields.includes('statusText') && fields.includes('vague'));
  assert.deepEqual(
    PRIVATE_NAMES.filter((name) => fields.includes(name)),
    [],
  );
});

test('the main script has shortened them all', () => {
  assert.deepEqual(privateNamesIn('dist/jquery.ajax-localcache.min.js'), []);
});
