import type { Peripheral } from '@stoprocent/noble';

export interface Advertisement {
  /** Lower case. macOS hides addresses, and gives an id of its own. */
  address: string;
  addressType: string;
  rssi: number;
  connectable: boolean;
  name?: string;
  txPower?: number;
  serviceUuids: string[];
  serviceData: { uuid: string; data: Buffer }[];
  manufacturerData?: Buffer;
}

export function advertisementOf({
  id,
  address,
  addressType,
  rssi,
  connectable,
  advertisement,
}: Peripheral): Advertisement {
  const {
    localName: name,
    txPowerLevel: txPower,
    serviceUuids = [],
    serviceData = [],
    manufacturerData,
  } = advertisement;
  return {
    address: (address || id).toLowerCase(),
    ...{ addressType, rssi, connectable, name, txPower, serviceUuids, serviceData, manufacturerData },
  };
}
