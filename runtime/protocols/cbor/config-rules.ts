// What a well-formed config may still get wrong. Clients of the compatible API match on these messages.
import type { ConfigProblem, SensorConfig } from '../../model/api/commissioning.js';
import type { Json } from '../../model/observation.js';
import { fitsInTopic, MAX_KEY_BYTES, MAX_NODE_ID_BYTES, TOPIC_RULE } from './names.js';
import { BUSES, nameOf } from './wire.js';

export const MAX_CONFIG_BYTES = 16 * 1024;

type Path = ConfigProblem['path'];
type Problems = Generator<ConfigProblem>;
type Sensor = SensorConfig['sensors'][number];

const problem = (path: Path, code: ConfigProblem['code'], message: string): ConfigProblem => ({
  path,
  code,
  message,
});

function* topicIdProblems(id: string, path: Path, subject: string): Problems {
  if (!id.trim()) yield problem(path, 'missing', `${subject} must be provided`);
  else if (!fitsInTopic(id)) yield problem(path, 'not_for_topics', `${subject} ${TOPIC_RULE}`);
}

function* keyProblems(value: Json, path: Path, sid: string): Problems {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, child] of Object.entries(value)) {
    if (Buffer.byteLength(key) > MAX_KEY_BYTES)
      yield problem([...path, key], 'too_long', `sensor ${sid} has a key of over ${MAX_KEY_BYTES} bytes`);
    yield* keyProblems(child, [...path, key], sid);
  }
}

function* sensorProblems({ sid, bus, pins, params, chans }: Sensor, path: Path): Problems {
  yield* topicIdProblems(sid, [...path, 'sid'], 'sensor.sid');
  if (chans.length === 0)
    yield problem([...path, 'chans'], 'no_channels', `sensor ${sid} must define at least one channel`);
  for (const [index, { cid }] of chans.entries()) {
    const field = [...path, 'chans', index, 'cid'];
    if (!cid.trim()) yield problem(field, 'missing', `sensor ${sid} has channel with empty cid`);
    else if (chans.findIndex((other) => other.cid === cid) < index)
      yield problem(field, 'duplicate', `sensor ${sid} has duplicate cid ${cid}`);
  }
  if (!nameOf(BUSES, bus)) yield problem([...path, 'bus'], 'invalid', `${bus} is not a valid BusType`);
  yield* keyProblems(pins, [...path, 'pins'], sid);
  yield* keyProblems(params, [...path, 'params'], sid);
}

export function* problemsOf(config: SensorConfig, nid?: string): Problems {
  const { applies_to, cfg_id, groups, sensors } = config;
  yield* topicIdProblems(applies_to, ['applies_to'], 'applies_to');
  if (Buffer.byteLength(applies_to) > MAX_NODE_ID_BYTES)
    yield problem(['applies_to'], 'too_long', `applies_to must be at most ${MAX_NODE_ID_BYTES} bytes`);
  if (!cfg_id.trim()) yield problem(['cfg_id'], 'missing', 'cfg_id must be provided');
  for (const [index, group] of groups.entries()) yield* topicIdProblems(group, ['groups', index], 'group');
  for (const [index, sensor] of sensors.entries()) {
    yield* sensorProblems(sensor, ['sensors', index]);
    if (sensor.sid && sensors.findIndex(({ sid }) => sid === sensor.sid) < index)
      yield problem(['sensors', index, 'sid'], 'duplicate', `duplicate sensor sid ${sensor.sid}`);
  }
  // Its defaults may have taken it past the limit, and it is checked again when it is sent.
  if (Buffer.byteLength(JSON.stringify(config)) > MAX_CONFIG_BYTES)
    yield problem([], 'too_large', `config must be at most ${MAX_CONFIG_BYTES} bytes as JSON`);
  if (nid !== undefined && nid !== applies_to)
    yield problem(['applies_to'], 'mismatch', 'config.applies_to must match node_id');
}
