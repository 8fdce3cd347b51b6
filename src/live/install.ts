import { mainScriptOf } from '../jquery/add-on';
import { watch } from './watch';

export function installLive({ jq, ajaxCache, engine }: ReturnType<typeof mainScriptOf>): void {
  ajaxCache.watch = (settings) => watch(jq, engine, settings);
}
