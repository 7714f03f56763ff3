// Everything that answers without credentials. An addition here is a decision about security.

/** Besides these, the dashboard's files are open, and in the bundled runtime `/healthz` and `/readyz`. */
export const OPEN = [
  'POST /api/v1/auth/login',
  'GET /api/v1/auth/form',
  'POST /api/v1/auth/refresh',
  'POST /api/v1/auth/reset',
  'POST /api/v1/auth/link',
  'POST /api/v1/auth/link/use',
  'POST /compat/station/api/auth/login',
  'POST /compat/station/api/auth/refresh',

  'GET /api/v1/public/info',
  'GET /api/v1/public/tiles.pmtiles',
  'POST /api/v1/public/pass',
  'SOCKET /api/v1/public/live',

  'GET /compat/presence',
  'GET /compat/presence/health',
  'GET /compat/sensor-network/health',
  'GET /compat/station/api/health',
];

/** Node-RED's own: its page, its files and its sign-in. */
export const OPEN_IN_EDITOR = [
  'GET /',
  'FILES /',
  'GET /theme',
  'GET /debug/view/view.html',
  'GET /debug/view/*',
  'GET /icons/{module}/{icon}',
  'GET /icons/{scope}/{module}/{icon}',
  'GET /locales/editor',
  'GET /resources/a-module/a-file',
  'GET /auth/login',
  'POST /auth/token',
];

/** A path for each of the editor's routes that is mounted by a pattern. */
export const EDITOR_EXAMPLES = [
  '/library/local/flows/a-flow',
  '/locales/editor',
  '/nodes/node-red',
  '/nodes/node-red/inject',
  '/nodes/messages',
  '/nodes/node-red/inject/messages',
  '/plugins/a-module',
  '/plugins/a-module/a-plugin',
  '/resources/a-module/a-file',
];
