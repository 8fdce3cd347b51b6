import { createCachedFetch } from '../../adapters/fetch/cached-fetch';
import { extendMainScript } from '../../adapters/jquery/plugin';

extendMainScript((cache, engine) => (cache.fetch = createCachedFetch(engine)));
