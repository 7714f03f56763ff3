import { HOUR, MINUTE, SECOND } from '../../model/time.js';
import { PUBLIC_CHANNEL_KEY } from '../../protocols/meshcore/channel-keys.js';
import { toDegrees } from '../meshtastic/terrain.js';
import type { SimulatedRadio } from '../radio.js';
import type { ContactPlan } from './contact.js';
import { SimulatedMeshcoreRadio } from './radio.js';
import { bytes, lpp, sha256 } from './wire.js';

const CHATTER = ['The ford is passable again', 'Heading up to the quarry', 'Fog is coming over the ridge'];
const TURNS_BETWEEN_CHATTER = 12;

const drift = (periodMs: number): number => Math.sin((2 * Math.PI * Date.now()) / periodMs);

function contacts(): ContactPlan[] {
  const quarry = toDegrees([-900, -1100]);
  return [
    {
      name: 'Quarry Repeater',
      role: 'repeater',
      place: quarry,
      password: 'hello',
      telemetry: () =>
        bytes(
          lpp.voltage(1, 3.95 + 0.1 * drift(HOUR)),
          lpp.temperature(1, 11 + 3 * drift(HOUR)),
          lpp.gps(1, quarry, 520),
        ),
    },
    {
      name: 'Marta',
      role: 'companion',
      place: toDegrees([-520, -620]),
      reply: (text) => (text.includes('?') ? 'Let me look, and I will tell you' : 'Got it, thanks'),
    },
    {
      name: 'Orchard Frost Sensor',
      role: 'sensor',
      place: toDegrees([650, -780]),
      telemetry: () =>
        bytes(
          lpp.voltage(1, 3.82),
          lpp.temperature(2, 4 + 2 * drift(20 * MINUTE)),
          lpp.humidity(2, 84 - 6 * drift(20 * MINUTE)),
          lpp.pressure(2, 968.4),
        ),
    },
  ];
}

/** A companion radio in the demo valley. Its contacts advertise in turn, and one of them chats. */
export function demoRadio(): SimulatedRadio {
  let turn = 0;
  return new SimulatedMeshcoreRadio({
    name: 'Barn Companion',
    place: toDegrees([140, -210]),
    channels: [
      { name: 'Public', key: PUBLIC_CHANNEL_KEY },
      { name: '#valley', key: sha256('#valley').subarray(0, 16) },
    ],
    contacts: contacts(),
    tripMs: 900,
    activity: {
      periodMs: 10 * SECOND,
      act(radio) {
        radio.hearAdvert(radio.contacts[turn % radio.contacts.length]!);
        if (turn % TURNS_BETWEEN_CHATTER === 0) {
          radio.hearChannelText(1, 'Marta', CHATTER[(turn / TURNS_BETWEEN_CHATTER) % CHATTER.length]!);
        }
        turn++;
      },
    },
  });
}
