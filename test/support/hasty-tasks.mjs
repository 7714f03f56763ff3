// Loaded into a gateway with `--import`: background tasks that run every ten seconds then run twice a second.
const { setTimeout: plainTimeout } = globalThis;

globalThis.setTimeout = Object.defineProperties(
  (callback, ms, ...rest) =>
    plainTimeout(callback, ms === 10_000 && /Task\.pause/.test(new Error().stack) ? 500 : ms, ...rest),
  Object.getOwnPropertyDescriptors(plainTimeout),
);
