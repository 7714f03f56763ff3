import { createAccessor } from '../accessor.js';
import { dryRun, load, remove, save, setEnabled } from './actions.js';

export const useRules = createAccessor((state) => state.rules, { load, remove, save, setEnabled });
export const useDryRun = createAccessor((state) => state.dryRun, { start: dryRun });
