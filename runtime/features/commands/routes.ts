import type { Route } from '../route.js';
import type { Site } from '../site.js';

export function commandRoutes(_site: Site): Route[] {
  return [];
}
