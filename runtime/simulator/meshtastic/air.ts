import type { Random } from '../random.js';
import { type Course, distanceM, type Point } from './terrain.js';

export interface Radio {
  node: number;
  course: Course;
  /** How much louder than is usual it hears. */
  gainDb?: number;
}

interface Signal {
  rssi: number;
  snr: number;
}

export interface Reception extends Partial<Signal> {
  gateway: number;
  hops: number;
}

/** A log-distance model of wooded hills, in which a link reaches about 3 km. */
const RSSI_AT_100_M = -72;
const LOSS_PER_DECADE_DB = 34;
const FADING_DB = 2;
const NOISE_FLOOR_DBM = -110;
const WEAKEST_DBM = -122;
const BEST_SNR_DB = 11;

/** Decides who hears whom, and how well. */
export class Air {
  constructor(
    private readonly gateways: Radio[],
    private readonly routers: Radio[],
    private readonly random: Random,
  ) {}

  /** One for each gateway that hears the sender, directly or else through a router. */
  receptions(sender: Radio, time: number): Reception[] {
    const relays = this.routers.filter((router) => this.signal(sender, router, time));
    return this.gateways.flatMap((gateway): Reception[] => {
      if (gateway.node === sender.node) return [{ gateway: gateway.node, hops: 0 }];
      for (const transmitter of [sender, ...relays]) {
        const signal = this.signal(transmitter, gateway, time);
        if (signal) return [{ gateway: gateway.node, hops: transmitter === sender ? 0 : 1, ...signal }];
      }
      return [];
    });
  }

  /** The relays between two radios, and how `listener` hears the last hop. Nothing if they are out of reach. */
  path(sender: Radio, listener: Radio, time: number): (Signal & { relays: number[] }) | undefined {
    const direct = this.signal(sender, listener, time);
    if (direct) return { ...direct, relays: [] };
    for (const router of this.routers) {
      const relayed = this.signal(sender, router, time) && this.signal(router, listener, time);
      if (relayed) return { ...relayed, relays: [router.node] };
    }
    return undefined;
  }

  /** The gateways and routers that `listener` hears directly. */
  neighbours(listener: Radio, time: number): { node_id: number; snr: number }[] {
    return [...this.gateways, ...this.routers].flatMap((radio) => {
      const signal = this.signal(radio, listener, time);
      return signal ? [{ node_id: radio.node, snr: signal.snr }] : [];
    });
  }

  private signal(from: Radio, to: Radio, time: number): Signal | undefined {
    const mean = meanRssi(from.course(time).at, to.course(time).at);
    // Range does not fade, so that no node's one report is lost by chance.
    if (from.node === to.node || mean < WEAKEST_DBM) return undefined;
    const rssi = mean + (to.gainDb ?? 0) + this.random.gaussian(FADING_DB);
    const snr = Math.min(BEST_SNR_DB, rssi - NOISE_FLOOR_DBM);
    return { rssi: Math.round(rssi), snr: Math.round(snr * 4) / 4 };
  }
}

function meanRssi(from: Point, to: Point): number {
  return RSSI_AT_100_M - LOSS_PER_DECADE_DB * Math.log10(Math.max(10, distanceM(from, to)) / 100);
}
