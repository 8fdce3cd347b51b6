import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Marked } from 'marked';
import { root } from '../scripts/serve.mjs';

/** The id that a repository's web page gives a heading. */
export const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
  },
});

/** A handler that serves the README and the pages of docs/ as HTML. */
export async function manual(request, response, next) {
  const [path] = /^\/(README|CONTRIBUTING|docs(\/[\w-]+)+)\.md$/.exec(request.url) ?? [];
  const source = path && (await readFile(join(root, path), 'utf8').catch(() => undefined));
  if (!source) return next();
  return response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(
    `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
    <title>jquery-ajax-localcache</title><link rel="icon" href="data:,">
    <link rel="stylesheet" href="/manual.css">${markdown.parse(source)}`,
  );
}
