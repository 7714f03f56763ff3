import type { Tone, ToneName } from '../../../../runtime/model/api/alarms.js';
import { SAMPLE_RATE, synthesise } from './melodies.js';
import { settingOf } from './settings.js';

/** A blocked browser never answers `resume`, so silence for this long is taken as a refusal. */
const WAKE_MS = 1000;

/** Rejects what this browser cannot play. It needs no leave to make sound. */
export function decode(file: ArrayBuffer): Promise<AudioBuffer> {
  return new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(file);
}

function builtIn(tone: ToneName): AudioBuffer {
  const samples = synthesise(tone);
  const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE });
  buffer.copyToChannel(samples, 0);
  return buffer;
}

interface Recording {
  uploadedAt: number;
  /** Absent until it has come. */
  sound?: AudioBuffer;
}

/** Plays one tone at a time. */
class Player {
  private context?: AudioContext;
  private playing?: AudioBufferSourceNode;
  private readonly recordings = new Map<ToneName, Recording>();

  /** Fetches recordings ahead of need. Where a file is missing or unplayable, the built-in tone stays. */
  stock(tones: readonly Tone[], download: (tone: ToneName) => Promise<ArrayBuffer>): void {
    const { recordings } = this;
    for (const [held, recording] of recordings) {
      if (!tones.some(({ level: tone, uploadedAt }) => tone === held && uploadedAt === recording.uploadedAt))
        recordings.delete(held);
    }
    for (const { level: tone, uploadedAt } of tones) {
      if (recordings.has(tone)) continue;
      const recording: Recording = { uploadedAt };
      recordings.set(tone, recording);
      download(tone)
        .then(decode)
        .then(
          (sound) => (recording.sound = sound),
          () => recordings.delete(tone),
        );
    }
  }

  /** Whether the browser allows sound. Most do only once the viewer has clicked or typed in the page. */
  async wake(): Promise<boolean> {
    const context = (this.context ??= new AudioContext());
    await Promise.race([context.resume(), new Promise((resolve) => setTimeout(resolve, WAKE_MS))]);
    return context.state === 'running';
  }

  /** A blocked tone is dropped: played at the next click, it would tell of something long past. */
  async play(tone: ToneName): Promise<void> {
    if (!(await this.wake())) return;
    const context = this.context!;
    this.stop();
    // The ear hears the square as an even scale.
    const gain = new GainNode(context, { gain: (settingOf(tone).volume / 100) ** 2 });
    const buffer = this.recordings.get(tone)?.sound ?? builtIn(tone);
    this.playing = new AudioBufferSourceNode(context, { buffer });
    this.playing.connect(gain).connect(context.destination);
    this.playing.start();
  }

  stop(): void {
    this.playing?.stop();
  }
}

export const player = new Player();
