import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { promisify } from 'node:util';
import { until } from '../../support/route.mjs';

export const run = async (command, parameters, options) =>
  (await promisify(execFile)(command, parameters, { maxBuffer: 2 ** 24, ...options })).stdout;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const accepts = (address) =>
  new Promise((resolve) => {
    const socket = connect(address, () => (socket.destroy(), resolve(true)));
    socket.on('error', () => resolve(false));
  });

/** Each server leads a group of its own, so that its workers end with it. */
const running = new Set();
const end = (child) => running.delete(child) && process.kill(-child.pid, 'SIGKILL');
process.once('exit', () => running.forEach(end));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

/** Starts a server, waits until it listens at `address`, and gives the function that ends it. */
export async function startServer(address, command, parameters, options) {
  const child = spawn(command, parameters, {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
    ...options,
  });
  let output = '';
  child.stderr.on('data', (text) => (output = (output + text).slice(-2000)));
  await once(child, 'spawn');
  running.add(child);
  const exited = once(child, 'exit').then(() => running.delete(child));
  await until(() => {
    if (!running.has(child)) throw new Error(`${command} has ended: ${output}`);
    return accepts(address);
  }, `${command} listens`);
  return () => (end(child), exited);
}

/** `php -S` for a folder. It can send no mail. */
export async function startPhp(folder, ...settings) {
  const port = await freePort();
  const flags = ['sendmail_path=/bin/true', 'opcache.enable_cli=1', ...settings];
  const stop = await startServer(
    { host: '127.0.0.1', port },
    'php',
    [...flags.flatMap((flag) => ['-d', flag]), '-S', `127.0.0.1:${port}`, '-t', folder],
    { env: { ...process.env, PHP_CLI_SERVER_WORKERS: '4' } },
  );
  return { port, stop };
}
