import { randomBytes } from 'node:crypto';
import { connectAsync } from 'mqtt';
import { topicMatcher } from '../links/mqtt/topics.js';
import type { OutgoingFrame } from '../model/frame.js';
import { SECOND } from '../model/time.js';
import { demoDetectors } from './antihunter/demo-detectors.js';
import { demoSensors } from './cbor/demo-sensors.js';
import type { SimulatedDevice } from './device.js';
import { HillMesh } from './meshcore/hill-mesh.js';
import { demoDownlink } from './meshtastic/demo-downlink.js';
import { demoMesh } from './meshtastic/demo-mesh.js';
import { demoYard } from './meshtastic/demo-yard.js';
import { demoScanners } from './presence/demo-scanners.js';
import { demoHouse } from './station/demo-house.js';

const FIRST_REPORTS_MS = 2 * SECOND;

/** Publishes the simulated site's frames to a broker, as its devices would, until stopped. */
export async function startDemo(
  { url, username, password }: { url: string; username?: string; password?: string },
  devices: SimulatedDevice[] = [
    ...demoMesh(),
    new HillMesh(),
    ...demoYard(),
    ...demoSensors(),
    ...demoScanners(),
    ...demoHouse(),
    demoDetectors(),
    demoDownlink(),
  ],
): Promise<{ stop(): Promise<void> }> {
  const clientId = `fieldstation-demo-${randomBytes(2).toString('hex')}`;
  const allowRetries = false;
  const client = await connectAsync(url, { clientId, username, password }, allowRetries);
  // The client reconnects by itself, and the gateway's own link reports a broker that is down.
  client.on('error', () => {});

  const timers = new Map<SimulatedDevice, NodeJS.Timeout>();
  let latestTime = 0;

  function publish(framesAt: (time: number) => OutgoingFrame[]): void {
    // Devices count on time order, and the wall clock may be set back.
    latestTime = Math.max(latestTime, Date.now());
    for (const { topic, payload } of framesAt(latestTime)) client.publish(topic, payload, { qos: 1 });
  }

  /** The client skips the topics that it already has. */
  function subscribe({ topics = [] }: SimulatedDevice): void {
    if (topics.length > 0) client.subscribe(topics, { qos: 1 });
  }

  client.on('message', (topic, payload) => {
    for (const device of devices.filter(({ topics = [] }) => topicMatcher(topics)(topic))) {
      publish((time) => device.receive?.({ topic, payload }, time) ?? []);
      subscribe(device);
    }
  });
  devices.forEach(subscribe);

  function reportAfter(delayMs: number, device: SimulatedDevice): void {
    const report = (): void => {
      reportAfter(device.periodMs, device);
      // Nothing is queued during an outage, so a long one costs no memory.
      if (client.connected) publish((time) => device.report(time));
    };
    timers.set(device, setTimeout(report, delayMs));
  }
  devices.forEach((device, index) => reportAfter((FIRST_REPORTS_MS * index) / devices.length, device));

  return {
    async stop() {
      timers.forEach((timer) => clearTimeout(timer));
      await client.endAsync(true);
    },
  };
}
