import { createAccessor } from '../accessor.js';
import { toastsSlice } from './slice.js';

export const useToasts = createAccessor((state) => state.toasts, {
  show: toastsSlice.actions.shown,
  dismiss: toastsSlice.actions.dismissed,
});
