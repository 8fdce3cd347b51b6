import { createCachedFetch } from '../../adapters/fetch/cached-fetch';
import { extendMainScript } from '../../adapters/jquery/plugin';
import type { Engine } from '../../core/engine';

// This script is an adapter, and so gets the whole engine.
extendMainScript((cache, host) => (cache.fetch = createCachedFetch(host as Engine)));
