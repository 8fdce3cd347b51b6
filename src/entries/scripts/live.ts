import { extendMainScript } from '../../adapters/jquery/suite';
import { addWatch } from '../../add-ons/live/install';

extendMainScript(addWatch);
