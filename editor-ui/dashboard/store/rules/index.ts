import { createAccessor } from '../accessor.js';
import { add, dryRun, load, remove, save, setEnabled } from './actions.js';

export const useRules = createAccessor((state) => state.rules, { add, load, remove, save, setEnabled });
export const useDryRun = createAccessor((state) => state.dryRun, { start: dryRun });
