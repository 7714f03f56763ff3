import type { Route } from '../route.js';
import type { Site } from '../site.js';

export const brokerAccountRoutes = (_site: Site): Route[] => [];
