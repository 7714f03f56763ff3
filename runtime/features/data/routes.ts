import type { Route } from '../route.js';
import type { Site } from '../site.js';

export function dataRoutes(_site: Site): Route[] {
  return [];
}
