import { AntihunterDecoder } from '../../../runtime/protocols/antihunter/decoder.js';

export const START = Date.UTC(2026, 4, 1);
export const MAC = '3C:71:BF:10:20:30';
export const PLACE = '50.450100,30.523400';
export const CONSOLE = 'INFO  | 11:02:03 77 [Router] ';
export const RECEIVED = 'Received text msg from=0xa1b2c3d4, id=0x1, msg=';

/** One decoder, and the ways into it. Times are in ms from `START`. */
export function feed(options = {}) {
  const decoder = new AntihunterDecoder(options);
  const take = (frame): { lines: any[]; observations: any[] } => {
    const lines = decoder.parse(frame);
    return { lines, observations: decoder.interpret(lines, frame).observations };
  };
  return {
    block: (text, at = 0, more = {}) => take({ payload: Buffer.from(text), time: START + at, ...more }),
    line: (text, at = 0) => take({ topic: 'radio/text/line', payload: Buffer.from(text), time: START + at }),
    message(text, at = 0, marks = {}) {
      const entity = 'meshtastic:!a1b2c3d4';
      const source = { protocol: 'meshtastic', channel: 'Yard', ...marks };
      const message = { id: 'm', kind: 'message', entity, time: START + at, source, text };
      return take({ topic: `message/${entity}`, payload: Buffer.from(JSON.stringify(message)), time: 0 });
    },
  };
}

export const ofKind = (kind, { observations }) => observations.filter((each) => each.kind === kind);
