import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const weatherRoutes = (_site: Site): Route[] => [];
