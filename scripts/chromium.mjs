import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The program itself. Debian's script in /usr/bin would leave the browser running when Karma ends the script. */
const HEADLESS_SHELL = '/usr/lib/chromium/chromium-headless-shell';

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

const isRoot = process.getuid?.() === 0;

/** The first flags keep the browser from calling home. As root it starts only without its sandbox. */
export const chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--disable-gpu',
  // The headless shell has no back/forward cache without this.
  '--enable-bfcache',
  `--disable-features=${UNUSED_FEATURES}`,
  ...(isRoot ? ['--no-sandbox'] : []),
];

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const isDebian = () =>
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

/** Installs Debian's headless shell, which needs root. Throws an error with the command for anyone else. */
function installHeadlessShell() {
  const install = ['install', '-y', '-qq', '--no-install-recommends', 'chromium-headless-shell'];
  if (!isDebian()) {
    throw new Error(
      'No Chrome or Chromium was found. Run "npx playwright-core install chrome", or set CHROME_BIN.',
    );
  }
  if (!isRoot) {
    throw new Error(
      `No Chrome or Chromium was found. Run "sudo apt-get ${install.join(' ')}", or set CHROME_BIN.`,
    );
  }
  console.log("No Chrome or Chromium was found, so Debian's chromium-headless-shell is installed.");
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', install, options);
  return HEADLESS_SHELL;
}

/**
 * Returns CHROME_BIN, else the machine's Chrome or Chromium. Debian's headless shell has no user
 * interface, and so needs less processor time than a full browser.
 */
export function findChromium({ preferHeadlessShell = false } = {}) {
  const full = onPath(NAMES) ?? PLACES.find(existsSync);
  const shell = existsSync(HEADLESS_SHELL) ? HEADLESS_SHELL : undefined;
  const found = preferHeadlessShell ? (shell ?? full) : (full ?? shell);
  return process.env.CHROME_BIN || found || installHeadlessShell();
}

/** Options for Playwright's `launch` and `launchPersistentContext`. */
export function launchOptions(...flags) {
  return {
    executablePath: findChromium(),
    args: [...chromiumFlags, ...flags],
    chromiumSandbox: !isRoot,
  };
}
