import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const firewallRoutes = (_site: Site): Route[] => [];
