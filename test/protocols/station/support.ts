import { addObservation, draftState, toEntity } from '../../../runtime/model/entity-state.js';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { StationDecoder } from '../../../runtime/protocols/station/decoder.js';

export const NOW = Date.UTC(2024, 0, 1);
export const LAMP = 'station:lamp';
const check = checker(Observation);

export const frameOf = (suffix, body, { station = 'home', device = 'lamp', ...rest }: any = {}) => ({
  topic: `station/${station}/device/${device}/${suffix}`,
  payload: Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body)),
  time: NOW,
  ...rest,
});

export const namesOf = (observations) => observations.map(({ kind, name }) => name ?? kind);

/** A decoder, and behind it the entity model, which takes each id once as the store does. */
export function stationRig() {
  const states = new Map();
  const rig: any = {
    ...{ now: NOW, seq: 0, journal: [], stored: [] },
    entity: (id = LAMP) => states.get(id) && toEntity(id, states.get(id), {}, rig.now),
    restart: () => (rig.decoder = new StationDecoder({ entityOf: rig.entity })),
    store(observations) {
      const fresh = observations.filter(({ id }) => !rig.stored.some((known) => known.id === id));
      for (const observation of fresh) {
        check(observation, 'observation');
        states.set(observation.entity, draftState(states.get(observation.entity), observation.time));
        addObservation(states.get(observation.entity), observation);
        rig.stored.push(observation);
      }
      return fresh;
    },
    decode: (frame) => rig.decoder.interpret(rig.decoder.parse(frame), frame),
    frame(suffix, body, rest = {}) {
      rig.journal.push(frameOf(suffix, body, { time: rig.now, seq: ++rig.seq, ...rest }));
      return rig.journal.at(-1);
    },
    /** Returns the names of what was new. */
    say: (...frame) => namesOf(rig.store(rig.decode(rig.frame(...frame)).observations)),
    state: (state) => rig.say('state', { state }),
    event: (action) => rig.say('event', { event: 'device_event', data: { action } }),
    replay: (from = 0) =>
      rig.journal
        .slice(from)
        .flatMap((frame) => rig.store(rig.decode({ ...frame, replay: true }).observations)),
  };
  rig.restart();
  return rig;
}
