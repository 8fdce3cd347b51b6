// Rollup's UMD wrapper names globals that a page may have of its own. These plugins correct it.

/** No line of the source moves, and the changed lines have no mapping. */
const replacing = (name, from, to) => ({
  name,
  renderChunk: (code) => ({ code: code.replace(from, to), map: null }),
});

/** Support: jQuery 4, which throws when it is required on a server. */
export const requireOnlyInWindow = replacing(
  'require-only-in-window',
  "require('jquery')",
  "typeof window === 'undefined' ? null : require('jquery')",
);

/** A page may declare its own `globalThis`. */
const preferOwnThis = replacing(
  'prefer-own-this',
  "typeof globalThis !== 'undefined' ? globalThis : global || self",
  'global || globalThis',
);

/** A page may have variables or elements named `exports` and `module`, and no CommonJS. */
const needRequire = replacing(
  'need-require',
  "typeof module !== 'undefined'",
  "$& && typeof require === 'function'",
);

/**
 * Support: RequireJS, which never runs a module from a tag that the page has written, and then fails
 * the page's next `require`. A loader's own tags are async, and a bundle has another name.
 */
const defineOnlyForLoader = replacing(
  'define-only-for-loader',
  'define.amd',
  "$& && !(typeof document === 'object' && document.currentScript?.src?.includes('jquery.ajax-') && !document.currentScript.async)",
);

export const wrapperForAnyPage = [
  requireOnlyInWindow,
  preferOwnThis,
  needRequire,
  defineOnlyForLoader,
];
