/** The parts of an advertisement in which a beacon names itself. */
export interface BeaconFields {
  /** With the company id in front. */
  manufacturerData?: Buffer;
  serviceData: { uuid: string; data: Buffer }[];
}

/** Apple's company id, then the type and length of an iBeacon. */
const IBEACON_START = Buffer.of(0x4c, 0x00, 0x02, 0x15);
const IBEACON_BYTES = 25;
/** Some systems give the short form, and some the whole UUID. */
const EDDYSTONE_SERVICE = /^(feaa|0000feaa-?0000-?1000-?8000-?00805f9b34fb)$/i;
const EDDYSTONE_UID = 0x00;
/** Two reserved bytes should follow, but many beacons leave them out. */
const EDDYSTONE_UID_BYTES = 18;

function iBeaconOf(data: Buffer | undefined): string | undefined {
  if (!data || data.length < IBEACON_BYTES || !IBEACON_START.equals(data.subarray(0, 4))) return undefined;
  const uuid = data.toString('hex', 4, 20).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return `ibeacon:${uuid}:${data.readUInt16BE(20)}:${data.readUInt16BE(22)}`;
}

function eddystoneOf(serviceData: BeaconFields['serviceData']): string | undefined {
  const frame = serviceData.find(
    ({ uuid, data }) =>
      EDDYSTONE_SERVICE.test(uuid) && data.length >= EDDYSTONE_UID_BYTES && data[0] === EDDYSTONE_UID,
  )?.data;
  return frame && `eddystone:${frame.toString('hex', 2, 12)}:${frame.toString('hex', 12, 18)}`;
}

/** `ibeacon:<uuid>:<major>:<minor>`, or else `eddystone:<namespace>:<instance>`, in lower case. */
export function beaconOf({ manufacturerData, serviceData }: BeaconFields): string | undefined {
  return iBeaconOf(manufacturerData) ?? eddystoneOf(serviceData);
}
