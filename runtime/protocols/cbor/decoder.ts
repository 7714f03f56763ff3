import type { Command } from '../../model/command.js';
import type { Commander, Exchange } from '../../model/commander.js';
import { digest, FactIds } from '../../model/fact-ids.js';
import type { Decoder, Frame, Interpretation } from '../../model/frame.js';
import { SENSOR_COMMANDS } from './commands.js';
import { beginExchange } from './exchange.js';
import { factsOf } from './facts.js';
import { entityOfNode, toName } from './names.js';
import { parseFrame, type SensorFrame } from './parse.js';

/**
 * What a redelivery has in common with its first copy. The content counts as well as the counters, because those start
 * again at each boot. A node that sends no counters may well say the same thing twice, so there the arrival counts.
 */
function fingerprintOf({ encoding, ...content }: SensorFrame, arrival: number): string {
  const hasCounters = content.seq !== 0 || content.t_up_ms !== 0 || content.mid !== undefined;
  return digest(JSON.stringify(hasCounters ? content : [content, arrival]));
}

/** Sensor nodes that publish maps with integer keys, in CBOR or in JSON. */
export class CborDecoder implements Decoder<SensorFrame>, Commander<SensorFrame> {
  readonly protocol = 'cbor';
  readonly commands = SENSOR_COMMANDS;
  private readonly ids = new FactIds();

  parse({ payload, topic }: Frame): SensorFrame {
    return parseFrame(payload, topic);
  }

  interpret(decoded: SensorFrame, { time, link }: Frame): Interpretation {
    const { facts, skipped } = factsOf(decoded);
    const fingerprint = fingerprintOf(decoded, time);
    const entity = entityOfNode(decoded.nid);
    const observations = facts.map(({ ageMs, body }, index) => ({
      id: this.ids.idOf(`cbor/${fingerprint}/${index}`, time),
      entity,
      // A gateway without a battery-backed clock boots in 1970.
      time: Math.max(0, time - ageMs),
      source: { protocol: this.protocol, ...(link && { link: toName(link) }) },
      ...body,
    }));
    return { observations, ...(skipped && { skipped }) };
  }

  begin(command: Command): Exchange<SensorFrame> {
    return beginExchange(command);
  }
}
