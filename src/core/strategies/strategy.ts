import type { Answer, StrategyRequest } from '../request/call';
import type { Steps } from '../request/steps';

export type Strategy = (request: StrategyRequest) => Steps<Answer>;
