import { existsSync } from 'node:fs';
import { files, root } from '../../scripts/serve.mjs';

const MINI_BROWSERS = ['x86_64', 'aarch64'].map(
  (cpu) => `/usr/lib/${cpu}-linux-gnu/webkit2gtk-4.1/MiniBrowser`,
);

/** A launcher for WebKitGTK's own browser. It needs a display, which `xvfb-run` can give it. */
export function WebKit(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'WebKit';
  this._start = (url) => {
    const browser = process.env.WEBKIT_BIN ?? MINI_BROWSERS.find(existsSync) ?? 'MiniBrowser';
    const profile = ['DATA', 'CACHE', 'CONFIG'].map((kind) => `XDG_${kind}_HOME=${this._tempDir}`);
    // Without a graphics card, compositing takes a fifth of the tests' processor time.
    this._execCommand('env', [...profile, 'WEBKIT_DISABLE_COMPOSITING_MODE=1', browser, url]);
  };
}
WebKit.$inject = ['baseBrowserDecorator'];

const serveFile = files('/base/', root);

/**
 * Serves the scripts and fixtures that the tests load into their frames. Unlike Karma, it lets the
 * browser cache them, which spares each frame the download and compilation of jQuery.
 */
export function projectFiles(request, response, next) {
  if (!/^\/base\/(dist|node_modules|test\/(extras|fixtures))\//.test(request.url)) return next();
  response.setHeader('Cache-Control', 'max-age=3600');
  return serveFile(request, response, next);
}
