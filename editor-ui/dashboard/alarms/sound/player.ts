import type { Tone } from '../../../../runtime/model/api/alarms.js';
import type { Level } from '../../../components/alarm-style.js';
import { SAMPLE_RATE, synthesise } from './melodies.js';
import { settingOf } from './settings.js';

/** A blocked browser never answers `resume`, so silence for this long is taken as a refusal. */
const WAKE_MS = 1000;

/** Rejects what this browser cannot play. It needs no leave to make sound. */
export function decode(file: ArrayBuffer): Promise<AudioBuffer> {
  return new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(file);
}

function builtIn(level: Level): AudioBuffer {
  const samples = synthesise(level);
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
  private readonly recordings = new Map<Level, Recording>();

  /** Fetches recordings ahead of need. A level whose file is missing or unplayable keeps its built-in tone. */
  stock(tones: readonly Tone[], download: (level: Level) => Promise<ArrayBuffer>): void {
    const { recordings } = this;
    for (const [held, recording] of recordings) {
      if (!tones.some(({ level, uploadedAt }) => level === held && uploadedAt === recording.uploadedAt))
        recordings.delete(held);
    }
    for (const { level, uploadedAt } of tones) {
      if (recordings.has(level)) continue;
      const recording: Recording = { uploadedAt };
      recordings.set(level, recording);
      download(level)
        .then(decode)
        .then(
          (sound) => (recording.sound = sound),
          () => recordings.delete(level),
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
  async play(level: Level): Promise<void> {
    if (!(await this.wake())) return;
    const context = this.context!;
    this.stop();
    // The ear hears the square as an even scale.
    const gain = new GainNode(context, { gain: (settingOf(level).volume / 100) ** 2 });
    const buffer = this.recordings.get(level)?.sound ?? builtIn(level);
    this.playing = new AudioBufferSourceNode(context, { buffer });
    this.playing.connect(gain).connect(context.destination);
    this.playing.start();
  }

  stop(): void {
    this.playing?.stop();
  }
}

export const player = new Player();
