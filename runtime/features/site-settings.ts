import { type Static, type TNumber, Type } from '@sinclair/typebox';
import { settingsReader } from '../model/schema.js';

const days = (fallback: number): TNumber =>
  Type.Number({ exclusiveMinimum: 0, maximum: 36_500, default: fallback });

export const SiteSettings = Type.Object({
  name: Type.String({ default: 'Fieldstation' }),
  journalDays: days(7),
  historyDays: days(30),
  hourlyDays: days(400),
  dailyDays: days(3650),
  maxMegabytes: Type.Number({ minimum: 1, default: 2048 }),
  mapFile: Type.String({ pattern: '\\.pmtiles$', examples: ['map.pmtiles'], default: 'map.pmtiles' }),
  tileUrl: Type.String({
    pattern: '^https?://[^\\s/;,]+/',
    examples: ['https://tiles.example/{z}/{x}/{y}.png'],
    default: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  }),
  tileAttribution: Type.String({ default: '© OpenStreetMap contributors' }),
});
export type SiteSettings = Static<typeof SiteSettings>;

export const readSiteSettings = settingsReader(SiteSettings);
