import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Site } from '../../../runtime/features/site.js';
import { SiteServer } from '../../../runtime/http/site-server.js';
import { scratchFolder } from '../../support/environment.js';
import { apiClient } from '../../support/gateway.js';
import { addTo, observation, quietLog } from '../../support/site.js';

const TOKEN = 'test-token-0123456789';

export const [HILL, MILL] = ['meshtastic:!00000001', 'meshtastic:!00000002'];
export const [TOWER, LODGE] = ['A1', 'B2'].map((byte) => `meshcore:${byte.repeat(32)}`);
export const OPEN = { protocol: 'test', okToMqtt: true };
export const PRIVATE = { protocol: 'test', private: true, channel: 'SECRET channel' };
export const NO_CONSENT = { protocol: 'test', okToMqtt: false };

export const node = (entity, name, lat, source: object = OPEN, rest = {}) => [
  { kind: 'identity', entity, name, role: 'repeater', source, ...rest },
  { kind: 'position', entity, lat, lon: 30.5, method: 'gps', source, ...rest },
];

let packets = 0;
export const heard = (entity, receiver, source: object = OPEN, rest = {}) => ({
  ...{ kind: 'sighting', entity, receiver, source, hops: 0, snr: 7.25 },
  ...{ packet: `SECRET packet ${++packets}`, packetType: 'advert', ...rest },
});

/** A site and its pages in this process, with two public nodes on each mesh. */
export async function startSite(folder = scratchFolder()) {
  const site = await Site.open({ folder, log: quietLog, apiToken: TOKEN });
  const pages = new SiteServer(site);
  const server = createServer((request, response) => pages.handle(request, response, () => response.end()));
  server.on('upgrade', (...upgrade) => pages.upgrade('', ...upgrade));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as any;
  const url = `http://127.0.0.1:${port}`;
  const { api, request } = apiClient(url, TOKEN);

  async function hear(...drafts) {
    const observations = drafts.flat().map(observation);
    assert.ok((await addTo(site.store, observations)).every(Boolean));
    for (const each of observations) site.mesh.observe(each);
  }
  await hear(
    node(HILL, 'Hill', 50.4),
    node(MILL, 'Mill', 50.41),
    node(TOWER, 'Tower', 50.42),
    node(LODGE, 'Lodge', 50.43),
  );

  return {
    ...{ site, url, api, request, hear, ports: { port } },
    visit: (path, options = {}) => request(`public/${path}`, { token: '', ...options }),
    configure: (settings = {}) => api('public-view', { method: 'PUT', body: { enabled: true, ...settings } }),
    preview: (query = '') => api(`public-view/preview?${query}`),
    profile: (id, change) => site.store.entities.changeProfile(id, change),
    async stop() {
      pages.close();
      server.close().closeAllConnections();
      await site.close();
    },
  };
}
