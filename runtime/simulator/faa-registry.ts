// Made-up aircraft in the layout of the FAA's MASTER.txt, for the demo, the tests and the benchmark.

/** Each heading, in the file's order, with the width to which its cells are padded. */
const WIDTHS = {
  'N-NUMBER': 5,
  'SERIAL NUMBER': 30,
  'MFR MDL CODE': 7,
  'ENG MFR MDL': 5,
  'YEAR MFR': 4,
  'TYPE REGISTRANT': 1,
  NAME: 50,
  STREET: 33,
  STREET2: 33,
  CITY: 18,
  STATE: 2,
  'ZIP CODE': 10,
  REGION: 1,
  COUNTY: 3,
  COUNTRY: 2,
  'LAST ACTION DATE': 8,
  'CERT ISSUE DATE': 8,
  CERTIFICATION: 10,
  'TYPE AIRCRAFT': 1,
  'TYPE ENGINE': 2,
  'STATUS CODE': 2,
  'MODE S CODE': 8,
  'FRACT OWNER': 1,
  'AIR WORTH DATE': 8,
  'OTHER NAMES(1)': 50,
  'OTHER NAMES(2)': 50,
  'OTHER NAMES(3)': 50,
  'OTHER NAMES(4)': 50,
  'OTHER NAMES(5)': 50,
  'EXPIRATION DATE': 8,
  'UNIQUE ID': 8,
  'KIT MFR': 30,
  ' KIT MODEL': 20,
  'MODE S CODE HEX': 10,
};

export type MasterCells = Partial<Record<keyof typeof WIDTHS, string>>;

export const MASTER_HEADER = `\ufeff${Object.keys(WIDTHS).join(',')},\r\n`;

/** The row of the aircraft numbered `index`, which is below 600,000. */
export function masterRow(index: number, changes: MasterCells = {}): string {
  const modeS = 0xa00001 + index;
  const scattered = ((index + 1) * 2_654_435_761) % 2 ** 32;
  const letters = [Math.floor(index / 26), index].map((place) => String.fromCharCode(65 + (place % 26)));
  const cells: Record<string, string | undefined> = {
    'N-NUMBER': `${100 + Math.floor(index / 26 ** 2)}${letters.join('')}`,
    'SERIAL NUMBER': `SN-${scattered}`,
    'MFR MDL CODE': '0560001',
    'YEAR MFR': String(1990 + (index % 35)),
    'TYPE REGISTRANT': '3',
    NAME: `EXAMPLE AVIATION ${scattered.toString(36).toUpperCase()} LLC`,
    STREET: `${1 + (scattered % 9000)} HANGAR RD`,
    CITY: 'SPRINGFIELD',
    STATE: 'OR',
    'ZIP CODE': String(970_000_000 + (scattered % 1_000_000)),
    REGION: 'S',
    COUNTY: '039',
    COUNTRY: 'US',
    'LAST ACTION DATE': `202503${10 + (index % 19)}`,
    'CERT ISSUE DATE': '20240115',
    'TYPE AIRCRAFT': '6',
    'TYPE ENGINE': '10',
    'STATUS CODE': 'V',
    'MODE S CODE': modeS.toString(8),
    'EXPIRATION DATE': '20310131',
    'UNIQUE ID': String(index).padStart(8, '0'),
    'MODE S CODE HEX': modeS.toString(16).toUpperCase(),
    ...changes,
  };
  return `${Object.entries(WIDTHS)
    .map(([heading, width]) => (cells[heading] ?? '').padEnd(width))
    .join(',')},\r\n`;
}

export function masterFile(rows: number): Buffer {
  const lines = Array.from({ length: rows }, (_unused, index) => Buffer.from(masterRow(index)));
  return Buffer.concat([Buffer.from(MASTER_HEADER), ...lines]);
}
