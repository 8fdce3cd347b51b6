import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import ts from 'typescript';
import { root } from '../../../scripts/serve.mjs';

const FOLDER = join(root, 'dist/esm');

/** Internal types, which only appear as parts of public ones. */
const INTERNAL = ['BinaryResults', 'BinarySettings'];

test('every public member and option has a sentence for the editor to show', () => {
  const missing = [];
  let count = 0;
  function visit(node, owner) {
    const name = node.name?.text;
    if (INTERNAL.includes(name) || ts.isParameter(node) || ts.isTypeParameterDeclaration(node)) {
      return;
    }
    const isMember = ts.isPropertySignature(node) || ts.isMethodSignature(node);
    if (isMember || ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) {
      count++;
      if (!ts.getJSDocCommentsAndTags(node).length) missing.push(`${owner}.${name}`);
    }
    // The members of an intersection only say which of those before them are required.
    if (!ts.isIntersectionTypeNode(node)) {
      ts.forEachChild(node, (child) => visit(child, name ?? owner));
    }
  }
  for (const file of readdirSync(FOLDER, { recursive: true }).filter((each) =>
    each.endsWith('.d.mts'),
  )) {
    visit(
      ts.createSourceFile(file, ts.sys.readFile(join(FOLDER, file)), ts.ScriptTarget.Latest, true),
      file,
    );
  }
  assert.ok(count > 100);
  assert.deepEqual(missing, []);
});
