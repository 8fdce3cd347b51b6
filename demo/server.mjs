// Serves the demo page, its slow API and the manual on loopback. PORT picks the port.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { files, root, serve, text } from '../scripts/serve.mjs';
import { createApi } from './api.mjs';
import { manual } from './manual.mjs';

const handlers = [
  createApi(),
  manual,
  text('/LICENSE', 'text/plain', readFileSync(join(root, 'LICENSE'))),
  files('/docs/', join(root, 'docs')),
  files('/dist/', join(root, 'dist')),
  files('/jquery/', join(root, 'node_modules/jquery/dist')),
  files('/', join(root, 'demo/public')),
];

const { origin } = await serve(handlers, Number(process.env.PORT ?? 8080)).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return serve(handlers);
});
console.log(`The demo is at ${origin}/`);
