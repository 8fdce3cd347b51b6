/**
 * The global under which scripts and modules find the page's engine. Raise the number when `Engine`
 * changes.
 */
export const ENGINE: unique symbol = Symbol.for('ajaxCache.engine.4');

export interface EngineHost<Engine> {
  [ENGINE]?: Engine;
}
