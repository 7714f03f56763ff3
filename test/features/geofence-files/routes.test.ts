import assert from 'node:assert/strict';
import { startGateway } from '../../support/gateway.js';
import { fixture } from './support.js';

describe('fence files over HTTP', () => {
  let gateway;
  before(async () => (gateway = await startGateway()));
  after(() => gateway.stop());

  const upload = (body, query = '') =>
    fetch(`${gateway.url}/api/v1/geofences/preview?${query}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${gateway.token}`, 'content-type': 'application/octet-stream' },
      body,
    });

  it('previews without storing, and exports what was then saved', async () => {
    const { fences }: any = await (
      await upload(fixture('google-earth.kml'), 'linesAs=corridor&radiusM=20')
    ).json();
    assert.equal(fences.length, 4);
    assert.deepEqual((await gateway.api('geofences')).items, []);
    await gateway.api('geofences/batch', { body: fences });

    for (const [format, type] of [
      ['geojson', /geo\+json/],
      ['kml', /kml\+xml/],
    ] as const) {
      const download = await gateway.request(`geofences/export?format=${format}`);
      assert.match(download.headers.get('content-type'), type);
      assert.match(
        download.headers.get('content-disposition'),
        new RegExp(`^attachment.*geofences.${format}`),
      );
      const again: any = await (await upload(await download.arrayBuffer())).json();
      assert.deepEqual(new Set(again.fences), new Set(fences));
    }
  });

  it('names the fault of a file', async () => {
    const response = await upload('<kml>');
    assert.deepEqual([response.status, ((await response.json()) as any).code], [400, 'malformed']);
  });

  it('lets only four files wait', async () => {
    const responses = await Promise.all(Array.from({ length: 5 }, () => upload(fixture('traccar.wkt'))));
    assert.deepEqual(responses.map(({ status }) => status).sort(), [200, 200, 200, 200, 429]);
  });
});
