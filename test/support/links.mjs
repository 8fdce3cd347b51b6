// Checks the links of the manual, in the repository or in an installed package.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { anchorOf } from '../../demo/manual.mjs';

export const documentsIn = (folder) => [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(folder, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const anchorsIn = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));

/** Returns each link that leads to no file, or to no heading. */
export function deadLinksIn(folder) {
  return documentsIn(folder).flatMap((document) =>
    [...readFileSync(join(folder, document), 'utf8').matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const file = join(folder, path ? join(dirname(document), path) : document);
        return !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor));
      })
      .map(([link]) => `${document}: ${link}`),
  );
}
