import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const meshRoutes = (_site: Site): Route[] => [];
