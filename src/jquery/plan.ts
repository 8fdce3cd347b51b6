import type { Converted } from '../core/call';
import type { Policy } from '../core/policy';
import type { Reply } from '../core/reply';
import type { BinaryType } from './binary-types';
import type { Settings } from './settings';

/** What the prefilter has settled about a request that asks for the cache. */
export interface Plan {
  policy: Policy;
  settings: Settings;
  jqXHR: JQuery.jqXHR;
  /** Whether `localCache` came from `$.ajaxSetup` and not from this call. */
  inherited: boolean;
  /** The function through which jQuery expects a JSONP request's data. */
  jsonp?: (data: unknown) => void;
  /** The binary type that it asks for. Set by the transport. */
  type?: BinaryType;
  /** Set by the transport, and called when jQuery has converted the reply, before any callback. */
  onConverted?: (converted: Converted | undefined) => void;
  errand?: Errand;
}

/** A request made by `prefetch` or `seed`. */
export interface Errand {
  /** The reply to store in place of asking the network. */
  seed?: Reply;
}

/** Not a WeakMap: the collector would keep each finished request, and its data, for far longer. */
export const PLAN: unique symbol = Symbol();

export type Planned = JQuery.jqXHR & { [PLAN]?: Plan };

/** By the options object, which jQuery hands to prefilters unchanged. */
export const errands = new WeakMap<object, Errand>();

export function isScript({ dataTypes }: Settings): boolean {
  return dataTypes.includes('script') && !dataTypes.includes('json');
}

/** An inherited `localCache` never covers a script, and jQuery 1 to 3 can find one by its Content-Type. */
export function excludesScript({ inherited }: Plan, settings: Settings): boolean {
  return inherited && isScript(settings);
}
