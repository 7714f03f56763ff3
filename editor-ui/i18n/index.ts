export * from './format.js';
export * from './locale.js';
export * from './measures.js';
export * from './metrics.js';
export * from './translate.js';
