import { extendMainScript } from '../../adapters/jquery/plugin';
import { createPreload } from '../../add-ons/preload/preload';

extendMainScript((cache, engine) => (cache.preload = createPreload(engine)));
