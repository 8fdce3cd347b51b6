import { createGuard } from '../../add-ons/guard/guard';
import { extendMainScript } from '../../adapters/jquery/suite';

extendMainScript((cache, engine) => (cache.guard = createGuard(engine)));
