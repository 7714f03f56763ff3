import { createAccessor } from '../accessor.js';

export * from './selectors.js';
export type * from './types.js';

export const useAlarms = createAccessor((state) => state.alarms, {});
