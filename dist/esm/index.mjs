export { install } from './shared/index.mjs';
import './shared/settings.mjs';
