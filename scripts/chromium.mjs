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

/** CHROME_BIN, else an installed Chrome or Chromium, else the Linux build in @sparticuz/chromium. */
export async function findChromium() {
  const installed = process.env.CHROME_BIN || onPath(NAMES) || PLACES.find(existsSync);
  if (installed) return installed;
  if (process.platform !== 'linux') {
    throw new Error('No Chrome or Chromium was found: set CHROME_BIN.');
  }
  // With this variable the package also unpacks the system libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

/** Options for Playwright's `launch` and `launchPersistentContext`. */
export async function launchOptions(...flags) {
  return {
    executablePath: await findChromium(),
    args: [...chromiumFlags, ...flags],
    chromiumSandbox: process.getuid?.() !== 0,
  };
}
