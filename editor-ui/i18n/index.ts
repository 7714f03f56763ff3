export * from './format.js';
export * from './locale.js';
export * from './metrics.js';
export * from './translate.js';
