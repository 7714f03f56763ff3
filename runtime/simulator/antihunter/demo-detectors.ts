import { randomInt } from 'node:crypto';
import type { OutgoingFrame } from '../../model/frame.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { SimulatedDevice } from '../device.js';
import { isTakenByRadio, textListeners } from '../meshtastic/demo-mesh.js';
import { DETECTOR_CHANNEL } from '../meshtastic/demo-peers.js';
import { BOARD, ROLE, ROOT } from '../meshtastic/mesh-node.js';
import { type Copy, nodeInfoFrame, textFrame } from '../meshtastic/packets.js';
import { BASE_STATION } from '../meshtastic/valley.js';
import { DEPOT_DETECTORS, DEPOT_TAG, depotScene } from './depot.js';
import { linesOnMesh, SimulatedDetector } from './detector.js';
import { deviceScan, droneScan, probeScan, type Scan, targetScan } from './scans.js';

const FIRST_RADIO = 0x4a1d7c01;
const ROUND_MS = 3 * MINUTE;
/** The firmware's is a minute, which would make a dull trail. */
const CLAIM_EVERY_MS = 8 * SECOND;
const SHAKEN = { id: 'AH03', afterMs: 100 * SECOND };

/** Real firmware runs one scan at a time, and only when told. This keeps the demo lively and the detector free. */
class Watch {
  private readonly drones: Scan;
  private round: { scans: Scan[]; endsAt: number } | undefined;

  constructor(
    private readonly detector: SimulatedDetector,
    index: number,
  ) {
    // Unequal, so that they do not all speak at once.
    this.drones = droneScan({ ...detector.scanContext(), claimEveryMs: CLAIM_EVERY_MS + index * SECOND });
  }

  keep(time: number): void {
    const { detector } = this;
    if (detector.isTriangulating) return;
    if (!this.round || time >= this.round.endsAt) {
      const scans = [deviceScan, probeScan, targetScan].map((create) => create(detector.scanContext()));
      this.round = { scans, endsAt: time + ROUND_MS };
      detector.hear('STATUS', time);
    }
    detector.say([this.drones, ...this.round.scans].flatMap((scan) => scan.report(time)));
  }
}

/** The depot's detectors, each behind a radio that the base station hears. They obey texts on any channel. */
export function demoDetectors(bootTime = Date.now()): SimulatedDevice {
  const scene = depotScene();
  const detectors = DEPOT_DETECTORS.map((plan) => new SimulatedDetector(plan, scene, bootTime));
  for (const { settings } of detectors) settings.targets = [DEPOT_TAG];
  const watches = detectors.map((detector, index) => new Watch(detector, index));
  textListeners.set('detectors', (text, time) => detectors.forEach((detector) => detector.hear(text, time)));
  let [isIntroduced, isShaken] = [false, false];

  const copyOf = (index: number, time: number): Copy => ({
    from: FIRST_RADIO + index,
    id: randomInt(1, 2 ** 32),
    gateway: BASE_STATION.node,
    channel: DETECTOR_CHANNEL,
    root: ROOT,
    rssi: -109 - index,
    snr: 1 - index,
    time,
  });

  function introductions(time: number): OutgoingFrame[] {
    isIntroduced = true;
    return DEPOT_DETECTORS.map(({ id }, index) =>
      nodeInfoFrame(copyOf(index, time), {
        long_name: `Radio of ${id}`,
        short_name: id,
        role: ROLE.client,
        hw_model: BOARD.heltecV3,
      }),
    );
  }

  return {
    periodMs: SECOND,
    report(time) {
      if (!isShaken && time - bootTime >= SHAKEN.afterMs) {
        isShaken = true;
        detectors.find(({ settings }) => settings.id === SHAKEN.id)?.shake(time);
      }
      watches.forEach((watch) => watch.keep(time));
      const texts = linesOnMesh(detectors, time).flatMap((lines, index) =>
        lines.map((line) => textFrame(copyOf(index, time), line)),
      );
      const frames = [...(isIntroduced ? [] : introductions(time)), ...texts];
      return frames.filter((frame) => !isTakenByRadio(frame));
    },
  };
}
