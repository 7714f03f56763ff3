import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const publicViewRoutes = (_site: Site): Route[] => [];
