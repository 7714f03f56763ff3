// Cayenne LPP: repeated `channel, type, value`, big-endian.

export type LppValue = number | Record<string, number>;

export interface LppRecord {
  channel: number;
  type: string;
  value: LppValue;
}

interface LppType {
  name: string;
  /** Of each part. */
  bytes: number;
  signed?: boolean;
  divisor?: number;
  /** For a value of several parts: the name and divisor of each. */
  parts?: Record<string, number>;
}

const TYPES: Partial<Record<number, LppType>> = {
  0: { name: 'digital input', bytes: 1 },
  1: { name: 'digital output', bytes: 1 },
  2: { name: 'analog input', bytes: 2, signed: true, divisor: 100 },
  3: { name: 'analog output', bytes: 2, signed: true, divisor: 100 },
  100: { name: 'generic sensor', bytes: 4 },
  101: { name: 'illuminance', bytes: 2 },
  102: { name: 'presence', bytes: 1 },
  103: { name: 'temperature', bytes: 2, signed: true, divisor: 10 },
  104: { name: 'humidity', bytes: 1, divisor: 2 },
  113: { name: 'accelerometer', bytes: 2, signed: true, parts: { acc_x: 1000, acc_y: 1000, acc_z: 1000 } },
  115: { name: 'barometer', bytes: 2, divisor: 10 },
  116: { name: 'voltage', bytes: 2, divisor: 100 },
  117: { name: 'current', bytes: 2, signed: true, divisor: 1000 },
  118: { name: 'frequency', bytes: 4 },
  120: { name: 'percentage', bytes: 1 },
  121: { name: 'altitude', bytes: 2, signed: true },
  125: { name: 'concentration', bytes: 2 },
  128: { name: 'power', bytes: 2 },
  130: { name: 'distance', bytes: 4, divisor: 1000 },
  131: { name: 'energy', bytes: 4, divisor: 1000 },
  132: { name: 'direction', bytes: 2 },
  133: { name: 'time', bytes: 4 },
  134: { name: 'gyrometer', bytes: 2, signed: true, parts: { gyro_x: 100, gyro_y: 100, gyro_z: 100 } },
  135: { name: 'colour', bytes: 1, parts: { red: 1, green: 1, blue: 1 } },
  136: { name: 'gps', bytes: 3, signed: true, parts: { latitude: 1e4, longitude: 1e4, altitude: 100 } },
  142: { name: 'switch', bytes: 1 },
};

const sizeOf = ({ bytes, parts }: LppType): number => bytes * (parts ? Object.keys(parts).length : 1);

function valueOf({ bytes, signed, divisor = 1, parts }: LppType, data: Buffer): LppValue {
  const read = (index: number): number =>
    signed ? data.readIntBE(index * bytes, bytes) : data.readUIntBE(index * bytes, bytes);
  if (!parts) return read(0) / divisor;
  return Object.fromEntries(Object.entries(parts).map(([name, by], index) => [name, read(index) / by]));
}

/**
 * Channel 0 begins the cipher's padding. Records carry no length, so nothing after an unknown or cut one can be
 * read: `unread` counts those bytes.
 */
export function parseLpp(data: Buffer): { lpp: LppRecord[]; unread?: number } {
  const lpp: LppRecord[] = [];
  for (let rest = data; rest[0];) {
    const type = TYPES[rest[1] ?? -1];
    if (!type || rest.length < 2 + sizeOf(type)) return { lpp, unread: rest.length };
    lpp.push({ channel: rest[0], type: type.name, value: valueOf(type, rest.subarray(2)) });
    rest = rest.subarray(2 + sizeOf(type));
  }
  return { lpp };
}
