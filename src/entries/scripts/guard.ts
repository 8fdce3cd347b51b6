import { extendMainScript } from '../../adapters/jquery/plugin';
import { createGuard } from '../../add-ons/guard/guard';

extendMainScript((cache, engine) => (cache.guard = createGuard(engine)));
