import type { OutgoingFrame } from '../model/frame.js';

/** A simulated device. It has no timers of its own, so tests and benchmarks can run it at any speed. */
export interface SimulatedDevice {
  readonly periodMs: number;
  /** The wire bytes that it publishes at `time`. Calls come in time order. */
  report(time: number): OutgoingFrame[];
  /** The topic filters that it subscribes to. They may change with each frame that it receives. */
  readonly topics?: string[];
  /** What it publishes in answer to a frame on one of its topics. */
  receive?(frame: OutgoingFrame, time: number): OutgoingFrame[];
}

/** The middle of the demo site: a farm in a river valley. */
export const DEMO_CENTRE = { lat: 48.62, lon: 24.75 };
