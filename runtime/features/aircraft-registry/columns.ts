import type { Aircraft } from '../../model/api/aircraft-registry.js';
import type { FaaColumn } from './faa-table.js';

/** `modeSOctal` is read only for a row that lacks the same code in hexadecimal. */
export type MasterKey = Exclude<keyof Aircraft, 'make' | 'model'> | 'modeSOctal';

const DAY = /^\d{4}-?\d\d-?\d\d$/;

export const MASTER_COLUMNS: FaaColumn<MasterKey>[] = [
  { key: 'nNumber', heading: 'N-NUMBER', required: true, pattern: /^N?\d[\dA-Z]{0,4}$/i },
  { key: 'serial', heading: 'SERIAL NUMBER', required: true },
  { key: 'modelCode', heading: 'MFR MDL CODE' },
  { key: 'engineCode', heading: 'ENG MFR MDL' },
  { key: 'year', heading: 'YEAR MFR', pattern: /^\d{1,4}$/ },
  { key: 'registrantType', heading: 'TYPE REGISTRANT', pattern: /^\w$/ },
  { key: 'owner', heading: 'NAME', required: true, prose: true },
  // DEREG.txt, the list of cancelled registrations, has the columns above but not this one.
  { key: 'street', heading: 'STREET', required: true },
  { key: 'street2', heading: 'STREET2' },
  { key: 'city', heading: 'CITY' },
  { key: 'state', heading: 'STATE' },
  { key: 'zip', heading: 'ZIP CODE' },
  { key: 'region', heading: 'REGION' },
  { key: 'county', heading: 'COUNTY' },
  { key: 'country', heading: 'COUNTRY' },
  { key: 'lastActionOn', heading: 'LAST ACTION DATE', pattern: DAY },
  { key: 'issuedOn', heading: 'CERT ISSUE DATE', pattern: DAY },
  { key: 'certification', heading: 'CERTIFICATION' },
  { key: 'aircraftType', heading: 'TYPE AIRCRAFT' },
  { key: 'engineType', heading: 'TYPE ENGINE' },
  { key: 'status', heading: 'STATUS CODE' },
  { key: 'modeSOctal', heading: 'MODE S CODE', pattern: /^[0-7]{1,8}$/ },
  { key: 'fractional', heading: 'FRACT OWNER' },
  { key: 'airworthyOn', heading: 'AIR WORTH DATE', pattern: DAY },
  { key: 'expiresOn', heading: 'EXPIRATION DATE', pattern: DAY },
  { key: 'uniqueId', heading: 'UNIQUE ID' },
  { key: 'kitMake', heading: 'KIT MFR' },
  { key: 'kitModel', heading: 'KIT MODEL' },
  { key: 'modeS', heading: 'MODE S CODE HEX', pattern: /^[\dA-F]{6}$/i },
];

export const DAY_KEYS = MASTER_COLUMNS.filter(({ pattern }) => pattern === DAY).map(({ key }) => key);

/** Of ACFTREF.txt, which names the model codes. */
export const MODEL_COLUMNS: FaaColumn<'code' | 'make' | 'model'>[] = [
  { key: 'code', heading: 'CODE', required: true },
  { key: 'make', heading: 'MFR', required: true, prose: true },
  { key: 'model', heading: 'MODEL', required: true },
];
