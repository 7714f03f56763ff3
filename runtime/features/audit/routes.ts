import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const auditRoutes = (_site: Site): Route[] => [];
