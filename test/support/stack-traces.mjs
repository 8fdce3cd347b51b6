import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { root } from '../../scripts/serve.mjs';

const POSITION = /(?:http:\/\/[^/]+\/(?:base\/)?)?((?:dist|build)\/[\w./-]+\.js):(\d+):(\d+)/g;

/** Rewrites each position in a built script to the file and line of its source. */
export function toSourcePositions(text) {
  return text.replace(POSITION, (position, file, line, column) => {
    const mapFile = join(root, `${file}.map`);
    if (!existsSync(mapFile)) return position;
    const map = new SourceMap(JSON.parse(readFileSync(mapFile, 'utf8')));
    const { originalSource, originalLine, originalColumn } = map.findEntry(line - 1, column - 1);
    if (!originalSource) return position;
    const source = relative(root, join(dirname(mapFile), originalSource));
    return `${source}:${originalLine + 1}:${originalColumn + 1}`;
  });
}
