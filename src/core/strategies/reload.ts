import type { Strategy } from './strategy';

export const reload: Strategy = (request) => request.fetchAndStore(false);
