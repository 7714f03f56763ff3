import { pipeline } from 'node:stream/promises';
import { codeOf, InputError } from '../../model/errors.js';
import type { Decoder, Frame, Interpretation } from '../../model/frame.js';
import { fileError, readCapture, STANDARD_STREAM, statsOf } from './file.js';
import { type CreateDecoder, type Keys, PROTOCOLS } from './protocols.js';
import type { CaptureRecord } from './record.js';

export interface DecodeOptions {
  protocol: keyof typeof PROTOCOLS;
  key?: string[];
  privateKey?: string[];
  region?: string[];
  time?: number;
}

const MAX_LINE_KEYS = 256;

function errorLine({ code, message }: InputError): object {
  return { error: { code, message } };
}

class RecordDecoder {
  /** How many sound frames yielded less than they hold, by cause. */
  readonly skipped = new Map<string, number>();
  private readonly shared: Decoder;
  private readonly byLineKey = new Map<string, Decoder>();

  constructor(
    private readonly create: CreateDecoder,
    private readonly keys: Keys,
    private readonly defaultTime: number,
  ) {
    this.shared = create(keys);
  }

  decode({ payload, topic, key, time = this.defaultTime }: CaptureRecord): object {
    const frame = { payload, topic, time };
    try {
      const first = this.read(this.shared, frame);
      const { decoded, observations, skipped } =
        first.skipped && key ? this.read(this.withKey(key), frame) : first;
      if (skipped) this.skipped.set(skipped.code, (this.skipped.get(skipped.code) ?? 0) + 1);
      return { decoded, observations };
    } catch (error) {
      if (error instanceof InputError) return errorLine(error);
      throw error;
    }
  }

  /** Whichever key opens a frame, one decoder interprets it: only that one knows when a packet's first copy came. */
  private read(parser: Decoder, frame: Frame): Interpretation & { decoded: object } {
    const decoded = parser.parse(frame);
    return { decoded, ...this.shared.interpret(decoded, frame) };
  }

  private withKey(key: string): Decoder {
    const decoder =
      this.byLineKey.get(key) ?? this.create({ ...this.keys, channels: [key, ...this.keys.channels] });
    if (this.byLineKey.size >= MAX_LINE_KEYS) this.byLineKey.clear();
    this.byLineKey.set(key, decoder);
    return decoder;
  }
}

/** Ids depend on the time, so a file stands in with its own: decoding it tomorrow gives the ids of today. */
function defaultTimeOf(path: string): number {
  const stats = statsOf(path);
  return stats.isFile() ? Math.floor(stats.mtimeMs) : Date.now();
}

export async function decodeCapture(path: string, options: DecodeOptions): Promise<void> {
  const decoder = new RecordDecoder(
    await PROTOCOLS[options.protocol](),
    { channels: options.key ?? [], privateKeys: options.privateKey ?? [], regions: options.region },
    options.time ?? defaultTimeOf(path),
  );

  async function* outputLines(): AsyncGenerator<string> {
    for await (const entry of readCapture(path))
      yield `${JSON.stringify('error' in entry ? errorLine(entry.error) : decoder.decode(entry.record))}\n`;
  }

  try {
    await pipeline(outputLines, process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (codeOf(error) === 'EPIPE') return;
    throw codeOf(error) ? fileError('write', STANDARD_STREAM, error) : error;
  }
  const causes = [...decoder.skipped].map(([code, count]) => `${count} ${code}`);
  if (causes.length > 0) console.error(`Frames skipped in whole or in part: ${causes.join(', ')}`);
}
