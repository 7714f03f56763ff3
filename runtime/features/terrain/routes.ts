import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const terrainRoutes = (_site: Site): Route[] => [];
