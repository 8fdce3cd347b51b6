import { sharedPlugin } from '../../adapters/jquery/install';

export { install } from '../modules/index';

/** `ajaxLocalCache.cache`, which exists with or without jQuery. */
export const { cache } = sharedPlugin();

export { VERSION as version } from '../../core/versions';
