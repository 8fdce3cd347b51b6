import { extendMainScript } from '../../adapters/jquery/plugin';
import { addWatch } from '../../add-ons/live/install';

extendMainScript(addWatch);
