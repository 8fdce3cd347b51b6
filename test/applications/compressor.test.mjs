import { execFileSync } from 'node:child_process';
import test from 'node:test';
import { assertKeepsMeaning } from '../support/scripts.mjs';
import { HOME } from './dokuwiki.mjs';

/** Takes the one function from DokuWiki's script, the rest of which serves a request. */
const COMPRESS = `eval(strstr(file_get_contents('${HOME}/lib/exe/js.php'), 'function js_compress'));
  echo js_compress(file_get_contents('php://stdin'));`;

test("every minified script keeps its meaning through DokuWiki's compressor", () =>
  assertKeepsMeaning((input) =>
    execFileSync('php', ['-r', COMPRESS], { input, encoding: 'utf8' }),
  ));
