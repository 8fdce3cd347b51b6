import { sharedSuite } from '../../adapters/jquery/install';

export { install } from '../modules/index';

/** There with or without jQuery. */
export const { cache } = sharedSuite();
