export { account } from './account.js';
export { common } from './common.js';
export { device } from './device.js';
export { metrics } from './metrics.js';
export { networks } from './networks.js';
export { shell } from './shell.js';
export { units } from './units.js';
