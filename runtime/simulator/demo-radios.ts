import { type RadioSetup, radioSetup } from '../features/sources/radio-setup.js';
import { demoRadio as meshcoreRadio } from './meshcore/demo-radio.js';
import { demoRadio as meshtasticRadio } from './meshtastic/demo-radio.js';
import { serveOverTcp } from './radio.js';

/** One radio of each mesh on a loopback port, which the gateway then reaches as it would a real one. */
export async function startDemoRadios(): Promise<{ radios: RadioSetup[]; stop(): Promise<void> }> {
  const [meshtastic, meshcore] = await Promise.all([
    serveOverTcp(meshtasticRadio()),
    serveOverTcp(meshcoreRadio()),
  ]);
  return {
    radios: [
      radioSetup('meshtastic', `tcp://127.0.0.1:${meshtastic.port}`, 'Base radio'),
      radioSetup('meshcore', `tcp://127.0.0.1:${meshcore.port}`, 'Barn radio'),
    ],
    async stop() {
      await Promise.all([meshtastic.stop(), meshcore.stop()]);
    },
  };
}
