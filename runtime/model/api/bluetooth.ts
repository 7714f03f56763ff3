import { Optional, type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape } from '../schema.js';

export const BluetoothStatus = Shape(
  {
    state: OneOf(['connecting', 'connected', 'disconnected'], {
      description: '`connected` is ready for use',
    }),
    detail: Optional(Type.String({ description: 'The cause and the fix' })),
  },
  { title: 'BluetoothStatus' },
);
export type BluetoothStatus = Static<typeof BluetoothStatus>;
