import { createGuard } from '../../add-ons/guard/guard';
import { extendMainScript } from '../../adapters/jquery/plugin';

extendMainScript((cache, engine) => (cache.guard = createGuard(engine)));
