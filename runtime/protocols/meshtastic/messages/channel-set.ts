// What a channel URL holds.
import { type MessageOf, table } from '../protobuf/table.js';

const ModuleSettings = table('ModuleSettings', {
  position_precision: [1, 'uint32'],
  is_muted: [2, 'bool'],
});

export const ChannelSettings = table('ChannelSettings', {
  psk: [2, 'bytes'],
  name: [3, 'string'],
  id: [4, 'fixed32'],
  uplink_enabled: [5, 'bool'],
  downlink_enabled: [6, 'bool'],
  module_settings: [7, ModuleSettings],
});

export const LoRaConfig = table('LoRaConfig', {
  use_preset: [1, 'bool'],
  modem_preset: [2, 'enum'],
  region: [7, 'enum'],
  hop_limit: [8, 'uint32'],
  tx_enabled: [9, 'bool'],
  ignore_mqtt: [104, 'bool'],
  config_ok_to_mqtt: [105, 'bool'],
});

export const ChannelSet = table('ChannelSet', {
  settings: [1, ChannelSettings, 'repeated'],
  lora_config: [2, LoRaConfig],
});
export type ChannelSet = MessageOf<typeof ChannelSet>;
