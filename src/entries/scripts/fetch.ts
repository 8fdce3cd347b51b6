import { createCachedFetch } from '../../adapters/fetch/cached-fetch';
import { extendMainScript } from '../../adapters/jquery/suite';

extendMainScript((cache, engine) => (cache.fetch = createCachedFetch(engine)));
