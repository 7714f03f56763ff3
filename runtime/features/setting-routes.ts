import type { Static, TObject } from '@sinclair/typebox';
import type { Role } from '../model/api/accounts.js';
import type { Setting } from '../store/setting.js';
import { type Route, route } from './route.js';

interface Options<Schema extends TObject> {
  path: string;
  /** Completes `Get the …`. */
  noun: string;
  schema: Schema;
  setting: Setting<Static<Schema>>;
  /** The lowest role that may read them. Only an administrator changes them. */
  reader?: Role;
}

/** Get and replace, for one group of settings. */
export function settingRoutes<Schema extends TObject>(options: Options<Schema>): Route[] {
  const { path, noun, setting, reader = 'admin' } = options;
  const reply: TObject = options.schema;
  return [
    route({ method: 'get', path, summary: `Get the ${noun}`, role: reader, reply }, () => setting.value),
    route(
      { method: 'put', path, summary: `Replace the ${noun}`, role: 'admin', body: reply, reply },
      async ({ body }) => {
        await setting.set(body);
        return setting.value;
      },
    ),
  ];
}
