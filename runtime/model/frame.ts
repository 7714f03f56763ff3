import type { Observation } from './observation.js';

/** A payload above this size is refused as `too_large` before it is parsed or journalled. */
export const MAX_FRAME_BYTES = 64 * 1024;

/** A value nested deeper than this is refused as `too_deep`. */
export const MAX_DEPTH = 16;

/** Bytes as a link received them. */
export interface Frame {
  /** Absent on links that have no topics. */
  topic?: string;
  payload: Buffer;
  /** Receipt time. A replayed frame keeps its first one. */
  time: number;
  /** The name of the input that received it. */
  link?: string;
  /** Its place in the journal, if it came from there. */
  seq?: number;
  /** It may have been through the flow before. */
  replay?: boolean;
  /** A broker had kept it, for who knows how long. */
  retained?: boolean;
}

/** Why a sound frame yields less than it holds, such as `no_key`. Counted, but no error. */
export interface Skip {
  code: string;
  message: string;
  /** For a frame of many entries: how many were left out, by code. Without it, the frame counts as one. */
  tally?: Record<string, number>;
}

export const tallyOf = ({ code, tally }: Skip): [code: string, count: number][] =>
  Object.entries(tally ?? { [code]: 1 });

export interface Interpretation {
  observations: Observation[];
  skipped?: Skip;
  /** What the protocol answers by itself. It is sent now or never. */
  replies?: OutgoingFrame[];
}

/** One protocol's way from frames to observations. */
export interface Decoder<Decoded extends object = object> {
  readonly protocol: string;

  /**
   * The frame's fields under the protocol's own names, fit for `JSON.stringify` and free of secrets. It changes no
   * state, so the packet inspector can call it on old frames. It throws `InputError` and nothing else.
   */
  parse(frame: Frame): Decoded;

  interpret(decoded: Decoded, frame: Frame): Interpretation;

  /** What the packet inspector shows in place of `parse`. Undefined for a frame of another protocol. */
  inspect?(frame: Frame): object | undefined;
}

/** Bytes for a link to send. */
export interface OutgoingFrame {
  topic: string;
  payload: Buffer;
}
