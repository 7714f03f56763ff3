// Runs inside the gateway's process, before the gateway.
import { isMainThread } from 'node:worker_threads';
import { meshcoreRadio } from '../../runtime/protocols/meshcore/companion/protocol.js';
import { SimulatedMeshcoreRadio } from '../../runtime/simulator/meshcore/radio.js';
import { substituteBle } from '../support/ble.js';

if (isMainThread) {
  const radio = new SimulatedMeshcoreRadio();
  radio.hearChannelText(0, 'Marta', 'Waiting since yesterday');
  substituteBle().addRadio(radio, meshcoreRadio.ble, { address: 'c0:ff:ee:00:00:01', name: 'MeshCore-Barn' });
}
