import { createInspect } from '../../add-ons/inspector/inspect';
import { extendMainScript } from '../../adapters/jquery/suite';

extendMainScript((cache, engine) => (cache.inspect = createInspect(engine)));
