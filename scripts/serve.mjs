// A small loopback server, shared by the demo, the tests and the benchmark.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.map': 'application/json',
  '.png': 'image/png',
};

/** A handler that serves the files of `folder` under the URL path `prefix`. */
export function files(prefix, folder) {
  return async (request, response, next) => {
    const { pathname } = new URL(request.url, 'http://host');
    const file = join(folder, pathname.slice(prefix.length).replace(/(^|\/)$/, '$1index.html'));
    const inside = pathname.startsWith(prefix) && file.startsWith(join(folder, sep));
    const content = inside && (await readFile(file).catch(() => undefined));
    if (!content) return next();
    response.writeHead(200, { 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' });
    return response.end(content);
  };
}

/** A handler that serves one text at one path. */
export function text(path, type, body, headers) {
  return (request, response, next) =>
    request.url === path
      ? response.writeHead(200, { 'Content-Type': type, ...headers }).end(body)
      : next();
}

/** Listens on 127.0.0.1. Each handler answers, or calls `next`. */
export async function serve(handlers, port = 0) {
  const server = createServer((request, response) => {
    const attempt = async (index) => {
      try {
        if (index === handlers.length) response.writeHead(404).end('Not found');
        else await handlers[index](request, response, () => attempt(index + 1));
      } catch (error) {
        if (!response.headersSent) response.writeHead(500, { 'Content-Type': 'text/plain' });
        response.end(String(error));
      }
    };
    attempt(0);
  });
  await new Promise((resolve, reject) =>
    server.on('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
