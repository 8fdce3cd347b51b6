import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The address bar's popups take as long to start as the rest of the browser. The others call home. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'PreloadTopChromeWebUI',
  'MediaRouter',
  'OptimizationHints',
  'Translate',
  'HttpsUpgrades',
];

/** The first flags keep the browser from calling home. As root it starts only without its sandbox. */
export const chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--disable-gpu',
  // The packaged browser has no back/forward cache without this.
  '--enable-bfcache',
  `--disable-features=${UNUSED_FEATURES}`,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function optionsFor(executablePath, flags = []) {
  return {
    executablePath,
    args: [...chromiumFlags, ...flags],
    chromiumSandbox: process.getuid?.() !== 0,
  };
}

/** Unpacks the browser of @sparticuz/chromium. Returns undefined if it cannot run on this machine. */
async function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const before = { ...process.env };
  // With this variable the package also unpacks the system libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  const path = await packaged.executablePath();
  const { chromium } = await import('playwright-core');
  try {
    // A trial, since some systems allow a sandbox only to an installed browser.
    await (await chromium.launch(optionsFor(path))).close();
    return path;
  } catch (error) {
    console.warn(`The packaged browser ${path} does not start.\n${error.message}`);
    // The package has set the paths of its libraries and fonts, which another browser must not use.
    for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
    Object.assign(process.env, before);
    return undefined;
  }
}

const installedChromium = () => onPath(NAMES) ?? PLACES.find(existsSync);

/**
 * Returns CHROME_BIN, else an installed Chrome or Chromium, else the packaged browser. The packaged
 * browser is older, but has no user interface and so needs about a third less processor time.
 */
export async function findChromium({ preferPackaged = false } = {}) {
  const path =
    process.env.CHROME_BIN ||
    (preferPackaged
      ? ((await packagedChromium()) ?? installedChromium())
      : (installedChromium() ?? (await packagedChromium())));
  if (!path) throw new Error('No Chrome or Chromium was found: install one, or set CHROME_BIN.');
  return path;
}

/** Options for Playwright's `launch` and `launchPersistentContext`. */
export async function launchOptions(...flags) {
  return optionsFor(await findChromium(), flags);
}
