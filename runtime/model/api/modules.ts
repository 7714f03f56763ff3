import { type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape } from '../schema.js';

export const MODULES = [
  'home',
  'charts',
  'fences',
  'tracking',
  'mesh',
  'planning',
  'perimeter',
  'presence',
  'messages',
  'commands',
  'cloud',
  'commissioning',
] as const;
export type ModuleName = (typeof MODULES)[number];

export const ModuleSettings = Shape(
  {
    hidden: Type.Array(OneOf(MODULES), {
      uniqueItems: true,
      description: 'Left out of the dashboard for everyone. Their flows and routes go on working',
    }),
  },
  { title: 'ModuleSettings' },
);
export type ModuleSettings = Static<typeof ModuleSettings>;
