import { createSymbol } from './encoding.mjs';

/** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };
/**
 * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
 * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
 */
const INTERNAL_OPTIONS = 'cacheInternalOptions';
/** Marks the settings of a call that had its own `localCache`, in case the page retries with them. */
const HAS_OWN_LOCAL_CACHE = createSymbol();
/** The call is a property of its jqXHR. A WeakMap would keep finished calls in memory far longer. */
const CALL = createSymbol();

export { CALL, HAS_OWN_LOCAL_CACHE, INTERNAL_OPTIONS, NO_CALLBACKS };
