// What a radio tells a new client, secrets and all.
import { hash } from 'node:crypto';
import { LoRaConfig } from '../../protocols/meshtastic/messages/channel-set.js';
import { CHANNEL_ROLE, type FromRadio, type NodeInfo } from '../../protocols/meshtastic/messages/client.js';
import { encode } from '../../protocols/meshtastic/protobuf/encode.js';
import { table } from '../../protocols/meshtastic/protobuf/table.js';

export interface SimulatedChannel {
  /** Blank for the preset's name. */
  name: string;
  psk: Buffer;
}

/** Made up, and public so that tests can search for them. */
export const RADIO_SECRETS = {
  wifiPassword: 'barn-owl-wifi-7731',
  mqttPassword: 'haystack-broker-4410',
  privateKey: hash('sha256', 'simulated private key', 'buffer'),
  channelKey: hash('sha256', 'simulated channel key', 'buffer'),
};

export const HOP_LIMIT = 3;
const SLOTS = 8;
const EU_868 = 3;

const Network = table('NetworkConfig', {
  wifi_enabled: [1, 'bool'],
  wifi_ssid: [3, 'string'],
  wifi_psk: [4, 'string'],
});
const Config = table('Config', {
  network: [4, Network, 'oneof'],
  lora: [6, LoRaConfig, 'oneof'],
  security: [8, table('SecurityConfig', { private_key: [2, 'bytes'] }), 'oneof'],
});
const ModuleConfig = table('ModuleConfig', {
  mqtt: [1, table('MQTTConfig', { username: [3, 'string'], password: [4, 'string'] }), 'oneof'],
});

function slotOf(index: number, settings: SimulatedChannel | undefined): FromRadio {
  const role = index === 0 ? CHANNEL_ROLE.primary : CHANNEL_ROLE.secondary;
  return { channel: settings ? { index, settings, role } : { index, settings: {} } };
}

/** In the firmware's order. The node list and the closing id follow it. */
export function configDump(own: NodeInfo, channels: SimulatedChannel[]): FromRadio[] {
  const { wifiPassword, mqttPassword, privateKey } = RADIO_SECRETS;
  const lora = { use_preset: true, region: EU_868, hop_limit: HOP_LIMIT, tx_enabled: true };
  return [
    { my_info: { my_node_num: own.num } },
    { deviceuiConfig: Buffer.alloc(0) },
    { node_info: own },
    { metadata: { firmware_version: '2.7.26.simulated' } },
    ...Array.from({ length: SLOTS }, (_, index) => slotOf(index, channels[index])),
    {
      config: encode(Config, { network: { wifi_enabled: true, wifi_ssid: 'Farm', wifi_psk: wifiPassword } }),
    },
    { config: encode(Config, { lora }) },
    { config: encode(Config, { security: { private_key: privateKey } }) },
    { moduleConfig: encode(ModuleConfig, { mqtt: { username: 'farm', password: mqttPassword } }) },
  ];
}
