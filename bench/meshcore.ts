import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type * as Npm from '@michaelhart/meshcore-decoder';
import { PacketParser } from '../runtime/protocols/meshcore/air/parser.js';
import { MeshcoreDecoder } from '../runtime/protocols/meshcore/decoder.js';
import * as air from '../runtime/simulator/meshcore/packets.js';
import type { Benchmark, Measurement } from './benchmark.js';

const { MeshCoreDecoder } = createRequire(import.meta.url)('@michaelhart/meshcore-decoder') as typeof Npm;

const CAPTURES = join(
  process.env.FIELDSTATION_CAPTURES ?? resolve(import.meta.dirname, '../../shared/data'),
  'meshcore/captures.jsonl',
);
const MADE_UP_PACKETS = 1000;
const ROUNDS = 7;
const OBSERVERS = ['A1', 'B2', 'C3', 'D4'].map((start) => ({ key: start.repeat(32), name: start }));
const TARGET = { atLeast: 8 };

interface Traffic {
  /** In hex, no two alike. */
  packets: string[];
  keys: string[];
}

/** Returns how many signatures held and how many texts were opened. Each call starts with empty caches. */
type Pass = (traffic: Traffic) => number | Promise<number>;

/** The mix of a real mesh: 18% adverts, 24% channel texts, and the rest addressed. */
function madeUpTraffic(): Traffic {
  const keys = [air.PUBLIC_CHANNEL, air.hashtagKey('#test')];
  const packets = Array.from({ length: MADE_UP_PACKETS }, (_, index) => {
    const node = air.nodeKeys(`bench ${index}`);
    const [share, timestamp] = [index % 100, 1_790_000_000 + index];
    const payload =
      share < 18
        ? air.advert(node, { timestamp, name: `Repeater ${index}`, place: { lat: 48, lon: 24 } })
        : share < 42
          ? air.groupText({
              timestamp,
              text: `Node ${index}: anyone on the hill today?`,
              key: keys[index % 2],
            })
          : air.addressed(index % 3, node.key, node.key.slice(2), node.key);
    return air.packet(payload, { path: node.key.match(/../g)!.slice(0, index % 7) }).toString('hex');
  });
  return { packets, keys: keys.map((key) => key.toString('hex')) };
}

function capturedTraffic(): Traffic {
  const lines = readFileSync(CAPTURES, 'utf8').trim().split('\n');
  const records = lines.map((line) => JSON.parse(line) as { payloadHex: string; key?: string });
  return {
    packets: records.map(({ payloadHex }) => payloadHex),
    keys: [...new Set(records.flatMap(({ key }) => key ?? []))],
  };
}

const named = (keys: string[]): string[] => keys.map((key, index) => `Channel ${index}=${key}`);

const npmPass: Pass = async ({ packets, keys }) => {
  const keyStore = MeshCoreDecoder.createKeyStore({ channelSecrets: keys });
  let opened = 0;
  for (const hex of packets) {
    const { decoded } = (await MeshCoreDecoder.decodeWithVerification(hex, { keyStore })).payload;
    const fields = decoded as { signatureValid?: boolean; decrypted?: object } | null;
    if (fields?.signatureValid || fields?.decrypted) opened++;
  }
  return opened;
};

const parserPass: Pass = ({ packets, keys }) => {
  const parser = new PacketParser({ channels: named(keys) });
  return packets.filter((hex) => {
    const packet = parser.parse(Buffer.from(hex, 'hex'));
    return packet.valid && (packet.signatureValid || packet.textSha256);
  }).length;
};

/** The median of processor time, which other programs disturb less than they do the clock. */
async function timeInTurn(runs: (() => unknown)[]): Promise<number[]> {
  const seconds = runs.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) {
      const before = process.cpuUsage();
      await run();
      const { user, system } = process.cpuUsage(before);
      seconds[index]!.push((user + system) / 1e6);
    }
  }
  return seconds.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]!);
}

async function compare(name: string, traffic: Traffic): Promise<Measurement[]> {
  // This warms both up, too.
  const [opened, openedByNpm] = [await parserPass(traffic), await npmPass(traffic)];
  if (opened !== openedByNpm) throw new Error(`${name}: we opened ${opened} packets, and npm ${openedByNpm}`);
  const [theirs = 0, ours = 0] = await timeInTurn([() => npmPass(traffic), () => parserPass(traffic)]);
  const { length } = traffic.packets;
  return [
    { name: `${name}: baseline, npm decoder`, value: length / theirs, unit: 'packets/s' },
    { name: `${name}: ours`, value: length / ours, unit: 'packets/s' },
    { name: `${name}: ours to npm`, value: theirs / ours, unit: 'times', decimals: 1, target: TARGET },
  ];
}

/** As the node works: from an observer's JSON to observations, each packet heard several times. */
async function wholeFeed({ packets, keys }: Traffic): Promise<Measurement> {
  const frames = packets.flatMap((hex) =>
    OBSERVERS.map((observer) => ({
      ...air.packetsMessage(observer, Buffer.from(hex, 'hex')),
      time: Date.now(),
    })),
  );
  const [seconds = 0] = await timeInTurn([
    () => {
      const decoder = new MeshcoreDecoder({ channels: named(keys) });
      for (const frame of frames) decoder.interpret(decoder.parse(frame), frame);
    },
  ]);
  const name = `Made up, heard by ${OBSERVERS.length} observers: JSON to observations`;
  return { name, value: frames.length / seconds, unit: 'messages/s' };
}

export const meshcore: Benchmark = {
  description:
    'distinct packets from hex, with signatures and decryption and empty caches, beside @michaelhart/meshcore-decoder',

  async run() {
    const madeUp = madeUpTraffic();
    return [
      ...(await compare('Made up', madeUp)),
      ...(existsSync(CAPTURES) ? await compare('Captured', capturedTraffic()) : []),
      await wholeFeed(madeUp),
    ];
  },
};
