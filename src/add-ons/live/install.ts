import type { Extension, StartWatch, Watch, WatchSettings } from '../../adapters/jquery/plugin';
import { createError } from '../../platform';
import { watch } from './watch';

export const addWatch: Extension = (cache, host, jq) => {
  const checkSpelling = host.readers.spellingCheck(['refreshEvery']);
  function start(settings: WatchSettings): Watch {
    if (!jq) throw createError('ajaxCache: watch needs jQuery, and none has been loaded');
    checkSpelling(settings);
    return watch(jq, host, settings);
  }
  cache.watch = start as StartWatch;
};
