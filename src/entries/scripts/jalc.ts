import { extendMainScript } from '../../adapters/jquery/plugin';
import { addJalc } from '../../add-ons/jalc/install';

extendMainScript(addJalc);
