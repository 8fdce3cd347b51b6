import jQuery from 'jquery';
import { installLive } from '../live/install';
import { mainScriptOf } from '../jquery/add-on';

if (typeof window !== 'undefined') installLive(mainScriptOf(jQuery));
