import { extendMainScript } from '../../adapters/jquery/suite';
import { createPreload } from '../../add-ons/preload/preload';

extendMainScript((cache, engine) => (cache.preload = createPreload(engine)));
