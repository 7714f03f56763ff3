import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import {
  DEFAULTS,
  fixture,
  geometryOf,
  kml,
  line,
  namesOf,
  placemark,
  polygon,
  preview,
  skipsOf,
  TRIANGLE,
} from './support.js';

const link = (href) => `<NetworkLink><name>Link</name><Link><href>${href}</href></Link></NetworkLink>`;
const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries<string>(files).map(([path, text]) => [path, Buffer.from(text)])),
    ),
  );

describe('importing KML', () => {
  it('reads folders, holes, multi-geometries and tracks, and takes no height for a limit', () => {
    const result = preview(fixture('google-earth.kml'), { linesAs: 'corridor', radiusM: 20 });
    assert.deepEqual(
      result.fences,
      [
        {
          name: 'Prés & étang',
          geometry: polygon(
            '30.5,50.4 30.6,50.4 30.6,50.5 30.5,50.5 30.5,50.4',
            '30.51,50.41 30.52,50.41 30.52,50.42 30.51,50.41',
            '30.55,50.45 30.56,50.45 30.56,50.46 30.55,50.45',
          ),
        },
        {
          name: 'Barns',
          geometry: {
            type: 'MultiPolygon',
            coordinates: [[line('31,50 31.1,50 31.1,50.1 31,50')], [line('32,50 32.1,50 32.1,50.1 32,50')]],
          },
        },
        { name: 'Well', geometry: { type: 'Point', coordinates: [30.53, 50.43] }, radiusM: 20 },
        {
          name: 'Patrol',
          geometry: { type: 'LineString', coordinates: line('30.5,50.3 30.51,50.31') },
          radiusM: 20,
        },
      ].map((fence) => ({ ...fence, ...DEFAULTS })),
    );
    assert.deepEqual(skipsOf(result), ['Old map: unsupported_shape']);
  });

  it('forgives what Google Earth forgives', () => {
    for (const file of [
      `\n <?xml version="1.0"?><kml xmlns="http://earth.google.com/kml/2.0">${placemark('a')}</kml>`,
      kml(placemark('a')).replace(/<(\/?)/g, '<$1k:'),
      kml(`<description><![CDATA[${'<br>'.repeat(100)}]]></description>`, placemark('a')),
      kml('<Document xsi:schemaLocation="x">', placemark('a&nbsp;& b'), '</Document>'),
      placemark('a', '30.5, 50.4, 0\n30.6 ,50.4 30.6,50.5,'),
    ])
      assert.deepEqual(geometryOf(file), TRIANGLE, file);
  });

  it('takes the name and the radius from the attributes that QGIS saves', () => {
    const data = '<SimpleData name="Name">Mast</SimpleData><SimpleData name="radius">40</SimpleData>';
    const [fence] = preview(
      `<Placemark><ExtendedData><SchemaData>${data}</SchemaData></ExtendedData><Point><coordinates>1,2</coordinates></Point></Placemark>`,
    ).fences;
    assert.deepEqual([fence.name, fence.radiusM], ['Mast', 40]);
  });

  it('explains links, addresses and decimal commas', () => {
    const address = '<Placemark><name>Shop</name><address>1 High Street</address></Placemark>';
    const result = preview(
      kml(link('https://maps.example/?key=secret'), address, placemark('Commas', '30,5,50,4')),
    );
    assert.deepEqual(skipsOf(result), [
      'Link: network_link',
      'Shop: address_only',
      'Commas: bad_coordinates',
    ]);
    assert.doesNotMatch(JSON.stringify(result), /secret/);
  });

  it('reads each encoding that a file marks or declares', () => {
    const declaring = (encoding, name) =>
      `<?xml version="1.0" encoding="${encoding}"?>${kml(placemark(name))}`;
    const nameIn = (text, encoding) => namesOf(preview(Buffer.from(text, encoding)))[0];
    assert.equal(nameIn(`\uFEFF${declaring('UTF-8', 'Ліс')}`, 'utf8'), 'Ліс');
    assert.equal(nameIn(`\uFEFF${declaring('UTF-16', 'Ліс')}`, 'utf16le'), 'Ліс');
    assert.equal(nameIn(declaring('windows-1251', '\xcb\xb3\xf1'), 'latin1'), 'Ліс');
    assert.equal(nameIn(declaring('windows-1252', '\x80 \xe9'), 'latin1'), '€ é');
    assert.equal(nameIn(declaring('ISO-8859-1', 'é'), 'utf8'), 'é');
    for (const encoding of ['UTF-8', 'klingon'])
      assert.throws(() => nameIn(declaring(encoding, 'é'), 'latin1'), { code: 'bad_encoding' });
  });

  it('refuses entities, deep nesting, too many elements and a file cut short', () => {
    const entity = `<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>${kml(placemark('&b;'))}`;
    assert.throws(() => preview(entity), { code: 'doctype' });
    assert.throws(() => preview(kml('<Folder>'.repeat(100), '</Folder>'.repeat(100))), { code: 'too_deep' });
    assert.throws(() => preview(kml('<a/>'.repeat(250_000))), /250000 XML elements/);
    assert.throws(() => preview(`<kml>\n${placemark('a')}\n<Placemark>`), {
      code: 'malformed',
      message: /line 3/,
    });
  });
});

describe('importing KMZ', () => {
  it('starts at doc.kml wherever it lies, and reads each file once', () => {
    const result = preview(
      zip({
        'images/icon.png': 'not text',
        'spare.kml': kml(placemark('Spare')),
        'files/Ліс 1.KML': kml(placemark('Linked')),
        '__MACOSX/._doc.kml': '\0\0',
        'doc.kml': kml(
          placemark('Main'),
          link('files/Ліс%201.kml'),
          link('./files/Ліс 1.KML'),
          link('../outside.kml'),
        ),
      }),
    );
    assert.equal(result.format, 'kmz');
    assert.deepEqual(namesOf(result), ['Main', 'Linked', 'Spare']);
    assert.deepEqual(skipsOf(result), ['Link: network_link']);
  });

  it('refuses links that loop', () => {
    const looping = zip({ 'doc.kml': kml(link('a/b.kml')), 'a/b.kml': kml(link('../doc.kml')) });
    assert.throws(() => preview(looping), { code: 'link_loop' });
  });

  it('refuses what would unpack too large, whatever size it states', () => {
    const stating = (bytes) => {
      const file = zip({ 'doc.kml': kml(' '.repeat(500_000), placemark('a')) });
      file.writeUInt32LE(bytes, file.indexOf('PK\x01\x02') + 24);
      return file;
    };
    assert.throws(() => preview(zip({ 'doc.kml': kml(' '.repeat(2 ** 25)) })), /32 MB of KML/);
    for (const bytes of [10, 2000, 2 ** 30])
      assert.throws(() => preview(stating(bytes)), { code: 'malformed' });
  });

  it('says when an archive is damaged or holds something else', () => {
    assert.throws(() => preview(zip({ 'doc.kml': kml() }).subarray(0, 40)), /damaged/);
    assert.throws(() => preview(zip({ 'plots.shp': 'x' })), /no KML file/);
  });
});

describe('importing GPX', () => {
  it("asks what lines are, and takes Garmin's proximity for a radius", () => {
    const result = preview(fixture('garmin.gpx'));
    assert.deepEqual(result.questions, ['linesAs']);
    assert.deepEqual(result.fences, [
      { name: 'Café', geometry: { type: 'Point', coordinates: [30.53, 50.43] }, radiusM: 80.5, ...DEFAULTS },
    ]);
  });

  it("follows a route's bends, and joins a track's segments", () => {
    const corridors = preview(fixture('garmin.gpx'), { linesAs: 'corridor', radiusM: 15 }).fences;
    assert.deepEqual(corridors[1].geometry.coordinates, line('30.1,50.1 30.2,50.1 30.2,50.2'));
    const rings = preview(fixture('garmin.gpx'), { linesAs: 'ring' }).fences;
    assert.deepEqual(rings[2], { name: 'Boundary walk', geometry: TRIANGLE, ...DEFAULTS });
  });

  it('reads version 1.0 with a mark and no namespace, and puts no blank point on the equator', () => {
    const result = preview(
      '\uFEFF<gpx version="1.0"><wpt lat=" 1" lon="2"/><wpt lat="" lon="2"/><trk/></gpx>',
      { radiusM: 9 },
    );
    assert.deepEqual(result.fences[0].geometry.coordinates, [2, 1]);
    assert.deepEqual(skipsOf(result), ['Fence 2: bad_number', 'Fence 3: no_geometry']);
  });
});
