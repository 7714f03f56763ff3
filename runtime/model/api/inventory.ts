import { Optional, type Static, type TArray, type TString, Type } from '@sinclair/typebox';
import { EntityId, Name } from '../observation.js';
import { Latitude, Longitude, OneOf, Shape, Time } from '../schema.js';
import { Page, pagingFields } from './page.js';

export const BANDS = ['WiFi', 'BLE'] as const;
export const INVENTORY_SORTS = ['lastSeen', 'firstSeen', 'hits', 'rssi', 'name', 'vendor', 'mac'] as const;
export type InventorySort = (typeof INVENTORY_SORTS)[number];

const texts = (description: string): TArray<TString> => Type.Array(Type.String(), { description });

export const InventoryDevice = Shape(
  {
    id: EntityId,
    mac: Type.String(),
    name: Optional(Type.String({ description: 'The alias, else the latest of `names`' })),
    names: texts('What it has called itself, the latest first'),
    ssids: texts('The networks that it has asked for, the latest first'),
    tags: texts('Set by a person'),
    vendor: Optional(Type.String()),
    randomised: Type.Boolean(),
    multicast: Type.Boolean(),
    band: Optional(OneOf(BANDS)),
    channel: Optional(Type.String()),
    hits: Type.Integer(),
    firstSeen: Time,
    lastSeen: Time,
    rssi: Optional(
      Shape(
        { last: Type.Number(), min: Type.Number(), mean: Type.Number(), max: Type.Number() },
        { description: 'dBm, over all detectors' },
      ),
    ),
    detector: Optional({ ...EntityId, description: 'The last that heard it' }),
    place: Optional(
      Shape(
        { lat: Latitude, lon: Longitude, of: OneOf(['device', 'detector']) },
        { description: 'Its own position, if that is recent; else where its last detector stood' },
      ),
    ),
    target: Type.Boolean(),
    kept: Type.Boolean({ description: 'A person has claimed it, so it neither expires nor is cleared' }),
  },
  { title: 'InventoryDevice' },
);
export type InventoryDevice = Static<typeof InventoryDevice>;

export const InventoryFilter = Shape({
  search: Optional(
    Type.String({ ...Name, description: 'Text in the address, the vendor, a name, a network or a tag' }),
  ),
  band: Optional(OneOf(BANDS)),
  randomised: Optional(Type.Boolean()),
  kept: Optional(Type.Boolean()),
  detector: Optional(EntityId),
  since: Optional({ ...Time, description: 'Heard at or after this' }),
});
export type InventoryFilter = Static<typeof InventoryFilter>;

export const InventoryQuery = Shape({
  ...InventoryFilter.properties,
  sort: OneOf(INVENTORY_SORTS, { default: 'lastSeen' }),
  order: Optional(OneOf(['asc', 'desc'], { description: 'Default: text from A, the rest from the highest' })),
  ...pagingFields,
});
export type InventoryQuery = Static<typeof InventoryQuery>;

export const InventoryExportQuery = Shape({
  ...InventoryFilter.properties,
  from: Optional(Time),
  to: Optional(Time),
});
export type InventoryExportQuery = Static<typeof InventoryExportQuery>;

export const InventoryPage = Shape({
  ...Page(InventoryDevice).properties,
  total: Type.Integer({ description: 'How many match' }),
});
export type InventoryPage = Static<typeof InventoryPage>;

export const InventorySettings = Shape(
  {
    keepDays: Type.Number({ minimum: 0.01, maximum: 3650, description: 'From when a device was last heard' }),
    maxDevices: Type.Integer({ minimum: 10, maximum: 100_000, description: 'Kept devices do not count' }),
  },
  { title: 'InventorySettings' },
);
export type InventorySettings = Static<typeof InventorySettings>;

export const InventoryCleared = Shape({ removed: Type.Integer() });
export type InventoryCleared = Static<typeof InventoryCleared>;
