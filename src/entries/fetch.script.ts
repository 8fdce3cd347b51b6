import jQuery from 'jquery';
import { createCachedFetch } from '../fetch/cached-fetch';
import { mainScriptOf } from '../jquery/add-on';

if (typeof window !== 'undefined') {
  const { ajaxCache, engine } = mainScriptOf(jQuery);
  Object.assign(ajaxCache, { fetch: createCachedFetch(engine) });
}
