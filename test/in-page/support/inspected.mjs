import { GUARDED } from './guarded.mjs';
import { openPage, quiet } from './page.mjs';

export const INSPECTED = [...GUARDED, 'localcache.inspector'];

/** A page with the inspector started. `page.report()` waits until all has been noted. */
export function openInspected(options) {
  return openPage({
    scripts: INSPECTED,
    after(page) {
      page.inspector = page.cache.inspect(options);
      page.report = async () => (await quiet(), structuredClone(page.inspector.report()));
    },
  });
}

export function inspectorTest(name, body, options) {
  QUnit.test(name, async (assert) => body(assert, await openInspected(options)));
}
