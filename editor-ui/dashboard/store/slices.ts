import { devicesSlice } from './devices/slice.js';
import { liveSlice } from './live/slice.js';
import { sessionSlice } from './session/slice.js';
import { statusSlice } from './status/slice.js';
import { toastsSlice } from './toasts/slice.js';

/** Every domain. Each has a `reset`, which signing out calls. */
export const SLICES = [devicesSlice, liveSlice, sessionSlice, statusSlice, toastsSlice] as const;
