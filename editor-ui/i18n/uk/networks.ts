import type { Translation } from '../catalogue.js';
import type { networks as english } from '../en/networks.js';

export const networks: Translation<typeof english> = {
  meshtastic: 'Meshtastic',
  meshcore: 'MeshCore',
  antihunter: 'AntiHunter',
  station: 'Розумний дім',
  cbor: 'Датчики CBOR',
  scanner: 'Сканери присутності',
  drone: 'Дрони',
  room: 'Приміщення',
  mac: 'Мітки за адресою',
  ibeacon: 'iBeacon',
  eddystone: 'Eddystone',
};
