import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const moduleRoutes = (_site: Site): Route[] => [];
