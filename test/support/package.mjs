import { execFile } from 'node:child_process';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { root } from '../../scripts/serve.mjs';
import { temporaryFolder } from './folders.mjs';

export const run = async (cwd, command, ...parameters) =>
  (await promisify(execFile)(command, parameters, { cwd })).stdout.trim();

let packing;

/** Resolves to the path of the packed package. */
export async function tarball() {
  const folder = temporaryFolder();
  packing ??= run(root, 'npm', 'pack', '--silent', '--pack-destination', folder).then((name) =>
    join(folder, name),
  );
  return packing;
}

/** Installs the package in a new project, beside copies of `neighbours`. Resolves to that project's folder. */
export async function install(source, ...neighbours) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  for (const name of neighbours) {
    cpSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), {
      recursive: true,
    });
  }
  return folder;
}

/** Commits a folder's files to the branch main of a new repository. Resolves to its URL. */
export async function repositoryOf(folder, tag) {
  const git = (...parameters) =>
    run(
      folder,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      ...parameters,
    );
  const clone = join(temporaryFolder(), 'clone.git');
  await git('init', '--initial-branch=main');
  await git('add', '.');
  await git('commit', '-m', 'Test');
  if (tag) await git('tag', tag);
  await git('clone', '--bare', '.', clone);
  return String(pathToFileURL(clone));
}

/** Resolves to the URL of a repository of the files as they are now, committed or not. */
export async function repository() {
  const folder = temporaryFolder();
  const names = await run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard');
  for (const name of names.split('\n')) {
    if (existsSync(join(root, name))) cpSync(join(root, name), join(folder, name));
  }
  return repositoryOf(folder);
}

export const gitUrl = async () => `git+${await repository()}`;
