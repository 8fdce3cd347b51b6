export { cache, install } from './shared/index.mjs';
import './shared/jquery-api.mjs';
import './shared/wait-for-jquery.mjs';
