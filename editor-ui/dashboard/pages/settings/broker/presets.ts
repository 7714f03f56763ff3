import type {
  BrokerOverview,
  PresetName,
  TopicRules,
} from '../../../../../runtime/model/api/broker-accounts.js';

const textOf = ({ publish, subscribe }: TopicRules): string => JSON.stringify([publish, subscribe]);

export function presetOf(rules: TopicRules, presets: BrokerOverview['presets']): PresetName | 'custom' {
  return presets.find((preset) => textOf(preset) === textOf(rules))?.name ?? 'custom';
}
