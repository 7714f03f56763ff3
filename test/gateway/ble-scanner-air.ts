// Preloaded into the gateway: a phone and an iBeacon are in range.
import { substituteBle } from '../support/ble.js';

const air = substituteBle();
air.add({ address: 'a1:b2:c3:d4:e5:f1', rssi: -58 });
air.add({
  address: 'a1:b2:c3:d4:e5:f2',
  rssi: -80,
  advertisement: { manufacturerData: Buffer.from(`4c000215${'ab'.repeat(16)}00010002c5`, 'hex') },
});
