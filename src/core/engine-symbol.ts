/** Where scripts and modules find the page's engine. The number changes when `Engine` does. */
export const ENGINE: unique symbol = Symbol.for('ajaxCache.engine.4');

export interface EngineHost<Engine> {
  [ENGINE]?: Engine;
}
