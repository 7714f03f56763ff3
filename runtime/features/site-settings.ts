import { type Static, type TNumber, type TString, Type } from '@sinclair/typebox';
import { settingsReader } from '../model/schema.js';

const days = (fallback: number): TNumber =>
  Type.Number({ exclusiveMinimum: 0, maximum: 36_500, default: fallback });

/** The address of an outside service, which is not contacted while this is empty. */
const service = (example: string): TString =>
  Type.String({ pattern: '^$|^https?://[^\\s/;,]+', examples: [example], default: '' });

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
  elevationUrl: service('https://api.opentopodata.org/v1/srtm90m'),
  terrainTileUrl: service('https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png'),
  radarUrl: service('https://api.rainviewer.com/public/weather-maps.json'),
  windUrl: service('https://api.open-meteo.com/v1/forecast'),
  coverageUrl: service('https://coverage.example'),
});
export type SiteSettings = Static<typeof SiteSettings>;

export const readSiteSettings = settingsReader(SiteSettings);
