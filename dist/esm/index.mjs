export { install } from './shared/index.mjs';
import './shared/wait-for-jquery.mjs';
