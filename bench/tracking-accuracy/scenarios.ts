import { eachTrack, keeping, readSet, type Recording, someReceivers } from './recording.js';
import { INDOORS, LORA, seeded, simulate, type World } from './synthetic.js';

/** Recordings by family. Each is replayed on its own, from nothing. */
export type Families = Record<string, Recording[]>;

const times = <T>(count: number, make: (i: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));
const cutAt = (recording: Recording, weakestDb: number): Recording =>
  keeping(recording, ({ rssi }) => rssi >= weakestDb);

/** Hard starts cut from the public sets. `draws` is the number of random choices of 4 to 6 receivers in each. */
export function coldStarts(draws: number): Families {
  const random = seeded(1);
  const [office, campus] = [readSet('ble-office'), readSet('uhf-campus')];
  const still = readSet('ble-office', 'calibration');
  const few = (recording: Recording): Recording[] =>
    times(draws, (i) => someReceivers(recording, 4 + (i % 3), random));
  const [fewOffice, fewCampus] = [few(office), few(campus)];
  return {
    'office, one track': eachTrack(office),
    'campus, one track': eachTrack(campus),
    'office, 4 to 6 receivers': fewOffice,
    'campus, 4 to 6 receivers': fewCampus,
    'office, 4 to 6 receivers, one track': fewOffice.flatMap(eachTrack),
    'campus, 4 to 6 receivers, one track': fewCampus.flatMap(eachTrack),
    'office, still points in turn': [still],
    'office, still points in turn, 4 to 6 receivers': few(still),
    'office, one still point': eachTrack(still),
    'office, cut at -74': [cutAt(office, -74)],
    'office, still points, cut at -74': [cutAt(still, -74)],
    'campus, cut at -85': [cutAt(campus, -85)],
  };
}

/** Made-up sites of 3 to 12 receivers, `count` of each kind. */
export function madeUpSites(count: number): Families {
  const sites = (world: World): Recording[] =>
    times(count, (i) => simulate({ ...world, receivers: 3 + ((7 * i) % 10) }, i + 1));
  return {
    'open hall': sites(INDOORS),
    'rooms with 6 dB walls': sites({ ...INDOORS, wallDb: 6 }),
    'deep shadows': sites({ ...INDOORS, shadowDb: 8, exponent: 1.6 }),
    'deep shadows, six tracks': sites({
      ...INDOORS,
      shadowDb: 8,
      exponent: 1.6,
      targets: 6,
      periodMs: 1000,
      packets: 60,
    }),
    'still tags': sites({ ...INDOORS, speedMps: 0, targets: 8, packets: 30 }),
    'LoRa every 15 min': sites(LORA),
  };
}
