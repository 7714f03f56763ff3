import type { PresetName, TopicRules } from '../../model/api/broker-accounts.js';
import { INBOUND } from '../../protocols/station/topic.js';

const OBSERVER_TOPICS = ['packets', 'raw', 'status', 'internal', 'position', 'location', 'gps', 'coords'];

/** What each kind of client needs, with the topics that the shipped flows use. */
export const PRESETS: Record<PresetName, TopicRules> = {
  meshtastic: {
    publish: ['*/2/e/#', '*/2/c/#', '*/2/json/#', '*/2/map/#', '*/2/stat/#'],
    subscribe: ['*/2/e/#', '*/2/c/#', '*/2/json/#'],
  },
  meshcore: {
    publish: [...OBSERVER_TOPICS.map((last) => `meshcore/+/+/${last}`), 'meshcore/packets', 'meshcore/raw'],
    subscribe: [],
  },
  meshcoreBridge: { publish: ['meshcore/command/+'], subscribe: ['meshcore/#'] },
  cbor: { publish: ['tele/+/v1', 'inv/+/v1', 'stat/+/v1', 'ack/+/v1'], subscribe: ['cmnd/#'] },
  presence: { publish: ['tfg/detections/#'], subscribe: [] },
  station: {
    publish: INBOUND.map((suffix) => `station/+/device/+/${suffix}`),
    subscribe: ['station/+/device/+/handshake/ack', 'station/+/device/+/command'],
  },
  reader: { publish: [], subscribe: ['#'] },
};
