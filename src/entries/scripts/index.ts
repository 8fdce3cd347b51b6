export { cache, install } from '../modules/index';
export { VERSION as version } from '../../core/versions';
