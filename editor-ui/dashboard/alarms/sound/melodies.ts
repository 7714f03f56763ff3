import type { ToneName } from '../../../../runtime/model/api/alarms.js';

interface Melody {
  /** In hertz, one after another. Zero is a rest. */
  notes: number[];
  noteS: number;
  /** The strength of the overtones, which make a note harsh. */
  edge: number;
}

/** Each level has more notes than the one below, and they are quicker, higher and harsher. */
const MELODIES: Record<ToneName, Melody> = {
  info: { notes: [523], noteS: 0.5, edge: 0.05 },
  notice: { notes: [587, 784], noteS: 0.28, edge: 0.15 },
  alert: { notes: [698, 880, 1047, 0, 698, 880, 1047], noteS: 0.16, edge: 0.35 },
  critical: {
    notes: [1319, 932, 1319, 932, 1319, 932, 0, 0, 1319, 932, 1319, 932, 1319, 932],
    noteS: 0.12,
    edge: 0.7,
  },
  // A low buzz, which no level resembles.
  drone: { notes: [294, 311, 294, 311, 294, 311, 0, 392, 415, 392, 415, 392, 415], noteS: 0.09, edge: 0.9 },
};

export const SAMPLE_RATE = 44_100;
const ATTACK_S = 0.008;
const PEAK = 0.8;

/** The samples of a built-in tone. */
export function synthesise(tone: ToneName): Float32Array<ArrayBuffer> {
  const { notes, noteS, edge } = MELODIES[tone];
  const perNote = Math.round(noteS * SAMPLE_RATE);
  return Float32Array.from({ length: notes.length * perNote }, (_, index) => {
    const time = (index % perNote) / SAMPLE_RATE;
    const phase = 2 * Math.PI * notes[Math.floor(index / perNote)]! * time;
    const wave = Math.sin(phase) + edge * (Math.sin(3 * phase) / 2 + Math.sin(5 * phase) / 4);
    // A note that starts or stops at once clicks.
    const envelope = Math.min(1, time / ATTACK_S) * (1 - time / noteS) ** (1.5 - edge);
    return PEAK * envelope * wave;
  });
}
