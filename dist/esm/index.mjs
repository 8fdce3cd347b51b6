import './shared/binary-transport.mjs';
export { install } from './shared/index.mjs';
