import { addJalc } from '../../add-ons/jalc/install';
import { extendMainScript } from '../../adapters/jquery/plugin';

extendMainScript(addJalc);
