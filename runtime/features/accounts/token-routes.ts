import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const tokenRoutes = (_site: Site): Route[] => [];
