// The Rollup plugins that make a .min.js file. Such a file often goes through a second, older
// compressor, such as DokuWiki's or JSMin, so it is written in what those can read.
import { transformAsync } from '@babel/core';
import templateLiterals from '@babel/plugin-transform-template-literals';
import { minify as shorten } from '@swc/core';

/**
 * They miss where some RegExps begin or end, and then take these for spacing, strings or comments.
 * After a last character such as `=`, they take the closing slash for an opening one.
 */
const MISREAD = /\\?([ "'`/]|[=,:!&]$)|\\./g;

const plainRegExps = {
  visitor: {
    RegExpLiteral({ node }) {
      node.pattern = node.pattern.replace(MISREAD, (found, character) =>
        character ? `\\x${character.charCodeAt(0).toString(16)}` : found,
      );
    },
  },
};

/** They know no template literals either, and drop the spaces in them. */
const forOldCompressors = {
  name: 'for-old-compressors',
  renderChunk: (code) =>
    transformAsync(code, {
      configFile: false,
      sourceType: 'script',
      sourceMaps: true,
      plugins: [[templateLiterals, { loose: true }], plainRegExps],
    }),
};

const minifier = (preamble) => ({
  name: 'minifier',
  renderChunk: (code) =>
    shorten(code, {
      ecma: 2020,
      module: false,
      compress: { passes: 3 },
      format: { asciiOnly: true, comments: false, preamble },
      sourceMap: true,
    }),
});

export const minify = (banner) => [forOldCompressors, minifier(banner)];
