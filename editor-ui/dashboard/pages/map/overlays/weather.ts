import type { Overlay } from './overlay.js';

export const WEATHER_OVERLAYS: readonly Overlay[] = [];
