import { userInfo } from 'node:os';
import { temporaryFolder } from '../../support/folders.mjs';
import { run, startServer } from './processes.mjs';

/** Starts a new MariaDB that listens on a socket alone, runs `sql` in it, and gives the function that ends it. */
export async function startDatabase(folder, socket, sql) {
  const own = [
    '--no-defaults',
    `--datadir=${folder}`,
    // A server that starts deletes the temporary tables that it finds, also those of another server.
    `--tmpdir=${temporaryFolder()}`,
    `--user=${userInfo().username}`,
  ];
  await run('mariadb-install-db', [
    ...own,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ]);
  const flags = [
    ...own,
    `--socket=${socket}`,
    '--skip-networking',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  const stop = await startServer({ path: socket }, '/usr/sbin/mariadbd', flags);
  await run('mariadb', ['--no-defaults', `--socket=${socket}`, '--user=root', '-e', sql]);
  return stop;
}
