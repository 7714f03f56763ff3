import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zxyToTileId } from 'pmtiles';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const [VECTOR, PNG] = [1, 2];
const MAX_ZOOM = 3;

function varint(value) {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
}

/** A vector tile that is all water, in the layer names of the Protomaps basemap. */
function waterTile() {
  const field = (number, bytes) => [(number << 3) | 2, ...varint(bytes.length), ...bytes];
  const square = [9, 0, 0, 26, 8192, 0, 0, 8192, 8191, 0, 15].flatMap(varint);
  const polygon = [0x18, 3, ...field(4, square)];
  return Buffer.from(
    field(3, [0x78, 2, ...field(1, Buffer.from('water')), ...field(2, polygon), 0x28, ...varint(4096)]),
  );
}

/** An uncompressed PMTiles file of the whole world, in which every tile is `tile`. */
function archive(type, tile, attribution) {
  const tiles = zxyToTileId(MAX_ZOOM + 1, 0, 0);
  const directory = Buffer.from([1, 0, tiles, tile.length, 1].flatMap(varint));
  const sections = [directory, Buffer.from(JSON.stringify({ attribution })), Buffer.alloc(0), tile];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  sections.forEach(({ length }, index) => {
    header.writeUInt32LE(offset, 8 + 16 * index);
    header.writeUInt32LE(length, 16 + 16 * index);
    offset += length;
  });
  header.set([1, 1, 1, type, 0, MAX_ZOOM], 96);
  [-180, -85, 180, 85].forEach((degrees, index) => header.writeInt32LE(degrees * 1e7, 102 + 4 * index));
  return Buffer.concat([header, ...sections]);
}

describe('map backgrounds', () => {
  needsPrograms('chromium');

  let gateway, browser, page, close, png;

  async function useArchive(bytes) {
    writeFileSync(join(gateway.data, 'map.pmtiles'), bytes);
    await page.reload();
  }

  /** The distinct opaque colours along the diagonals of a layer's tiles. */
  const coloursOf = (layer) =>
    page
      .locator(`${layer} canvas`)
      .evaluateAll((tiles) =>
        [
          ...new Set(
            tiles.flatMap((tile) =>
              [20, 80, 140, 200].map((at) => tile.getContext('2d').getImageData(at, at, 1, 1).data.join()),
            ),
          ),
        ].filter((colour) => colour.endsWith(',255')),
      );

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/map' }));
    png = await page.screenshot({ clip: { x: 0, y: 0, width: 4, height: 4 } });
  });

  // Closing fails if any request left the gateway.
  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('draws land and sea from the bundled outline', async () => {
    await eventually(async () => assert.ok((await coloursOf('.outline-tiles')).length >= 2));
  });

  it('asks the tile server only while the online switch is on', async () => {
    const { tileUrl } = (await gateway.api('site')).map;
    const { hostname } = new URL(tileUrl.replace('{s}', 'a'));
    const isTile = (url) => url.hostname === hostname;
    const online = page.getByRole('switch', { name: 'Online map' });
    assert.equal(await online.isChecked(), false);

    await page.route(isTile, (route) => route.fulfill({ contentType: 'image/png', body: png }));
    await online.check();
    await page.locator('.online-tiles .leaflet-tile-loaded').first().waitFor();
    await online.uncheck();
    await page.locator('.online-tiles').waitFor({ state: 'detached' });
    await page.unroute(isTile);
  });

  it('draws a vector file, light and dark, and credits it in plain text', async () => {
    await useArchive(archive(VECTOR, waterTile(), '<a href="x">Survey</a><img src=x>'));
    const water = async () => {
      const colours = await coloursOf('.vector-tiles');
      assert.equal(colours.length, 1);
      return colours[0].split(',').map(Number);
    };
    const [red, , blue] = await eventually(water);
    assert.ok(blue > red + 50);
    assert.equal(await page.locator('.leaflet-control-attribution').innerHTML(), 'Survey');

    await page.emulateMedia({ colorScheme: 'dark' });
    await eventually(async () => assert.ok((await water())[2] < 100));
  });

  it('draws a raster file', async () => {
    await useArchive(archive(PNG, png, ''));
    const tile = page.locator('.raster-tiles img').first();
    await eventually(async () => assert.equal(await tile.evaluate((image) => image.naturalWidth), 4));
  });

  it('says so when the file is damaged, and keeps the outline', async () => {
    await useArchive(Buffer.alloc(20_000, 7));
    await page.getByText('map.pmtiles cannot be read').waitFor();
    await eventually(async () => assert.ok((await coloursOf('.outline-tiles')).length >= 2));
  });
});
