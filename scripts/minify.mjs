// The Rollup plugins that make a .min.js file.
import terser from '@rollup/plugin-terser';

/**
 * The properties that the main script shortens. None may be public or stored, or pass between the
 * engine and an adapter or add-on, which can come from another file. test/system/minify.test.mjs
 * checks that. A name that is missing here only costs bytes.
 */
export const PRIVATE_NAMES = `
  alone applyLimits asked asksFirst byScriptTag callers catchUp caughtUpAt changes chars copy
  counts directives doubtsBrowser endWrite enter evictIfLost explain flight flightFor flights free
  hadScope hasEntry hasNewLimits hasRoomFor hold ids ifError inMemory initial inline inlines
  interrupt isCurrent jqXHR keep keptOffline leave make mayBeStale mayCache missed movable
  nextDeath noteNewLimits notice notifyViews offered onConverted onEvict onFault outdateAll
  outdated outdatedBy overdue overrides own pace plan poll refreshes releasePayloads report rounds
  saveRanks scan scanAndTrim scanInSlices scanned setCaughtUpAt sharingKey stamps standIn
  startedAt steps stopWaiting storable storeFor sweep timer touch whileRevalidating withhold
`
  .trim()
  .split(/\s+/);

/** With one keyword, neighbouring declarations merge. The spaces keep the source map right. */
const oneKeyword = {
  name: 'one-keyword',
  renderChunk: (code) => ({ code: code.replace(/^( *|.*for \()const /gm, '$1let   '), map: null }),
};

export function minify(entry) {
  const regex = new RegExp(`^(${PRIVATE_NAMES.join('|')})$`);
  const mangle = { properties: entry === 'index' && { regex } };
  return [oneKeyword, terser({ ecma: 2020, compress: { passes: 3 }, mangle })];
}
