import { needJquery } from '../../adapters/jquery/jquery-api';
import type { Extension } from '../../adapters/jquery/plugin';
import type { StartWatch, Watch, WatchSettings } from '../../adapters/jquery/watch-settings';
import { watch } from './watch';

export const addWatch: Extension = (cache, engine, jq) => {
  const start = (settings: WatchSettings): Watch =>
    watch(needJquery('watch', jq), engine, settings);
  cache.watch = start as StartWatch;
};
