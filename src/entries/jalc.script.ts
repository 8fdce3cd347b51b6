import jQuery from 'jquery';
import { installJalc } from '../jalc/install';
import { mainScriptOf } from '../jquery/add-on';

if (typeof window !== 'undefined') installJalc(mainScriptOf(jQuery));
