import { ModuleSettings } from '../../model/api/modules.js';
import type { Route } from '../route.js';
import { settingRoutes } from '../setting-routes.js';
import type { Site } from '../site.js';

export const moduleRoutes = (site: Site): Route[] =>
  settingRoutes({
    path: '/modules',
    noun: 'list of modules that the dashboard hides',
    schema: ModuleSettings,
    setting: site.modules,
    reader: 'viewer',
  });
