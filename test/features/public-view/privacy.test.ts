import assert from 'node:assert/strict';
import { PublicFeed } from '../../../runtime/features/public-view/feed.js';
import { blurred } from '../../../runtime/features/public-view/projection.js';
import { DEFAULT_SETTINGS } from '../../../runtime/features/mesh/router.js';
import { PublicMessage } from '../../../runtime/model/api/public-view.js';
import { distanceM } from '../../../runtime/model/geo.js';
import { checker } from '../../../runtime/model/schema.js';
import { eventually } from '../../support/environment.js';
import { openLive } from '../../support/live.js';
import { heard, HILL, LODGE, MILL, NO_CONSENT, node, OPEN, PRIVATE, startSite, TOWER } from './rig.js';

/** Every private text, id and place has one of these in it. */
const MARKERS = /secret|5ec2e7|\.7777|7\.25/i;
const SECRET_LAT = 50.7777;
const stranger = (number) => `meshtastic:!5ec2e70${number}`;
const checkMessage = checker(PublicMessage);

describe('what the public view tells', () => {
  let rig;
  beforeEach(async () => (rig = await startSite()));
  afterEach(() => rig.stop());

  const names = ({ nodes }) => nodes.map(({ name }) => name).sort();
  const hill = async (query?) => (await rig.preview(query)).nodes.find(({ id }) => id === HILL);

  async function fillWithPrivateData() {
    const { site, hear, profile, api } = rig;
    const square = [
      [30, 50],
      [31, 50],
      [31, 51],
      [30, 51],
      [30, 50],
    ];
    const geometry = { type: 'Polygon', coordinates: [square] };
    site.mesh.attach('routes', { ...DEFAULT_SETTINGS, boundary: { geometry } });
    site.configure({
      ...site.settings,
      name: 'SECRET site',
      tileUrl: 'https://tiles.example/{z}/{x}/{y}?key=SECRET',
    });
    await api('geofences', { body: { name: 'SECRET fence', geometry } });
    await hear(
      node(stranger(1), 'SECRET private', SECRET_LAT, PRIVATE),
      node(stranger(2), 'SECRET no consent', SECRET_LAT, NO_CONSENT),
      node(stranger(3), 'SECRET hidden', SECRET_LAT),
      node(stranger(4), 'SECRET outside', 51.1777),
      node(stranger(5), 'SECRET moved outside by hand', SECRET_LAT),
      node(stranger(6), 'SECRET retold', SECRET_LAT, OPEN, { secondHand: true }),
      { kind: 'position', entity: stranger(7), lat: SECRET_LAT, lon: 30.5, method: 'estimate', source: OPEN },
      { kind: 'identity', entity: stranger(8), name: 'SECRET placed by hand', source: OPEN },
      ...['station:SECRET', 'drone:SECRET', 'mac:5E:C2:E7:00:00:01', 'cbor:5ec2e7', 'antihunter:SECRET'].map(
        (id) => node(id, 'SECRET device', SECRET_LAT),
      ),
      { kind: 'identity', entity: MILL, name: 'SECRET name', source: PRIVATE },
      {
        kind: 'identity',
        entity: HILL,
        model: 'SECRET',
        firmware: 'SECRET',
        attributes: { key: 'SECRET' },
        source: OPEN,
      },
      { kind: 'reading', entity: HILL, values: { secret: 'SECRET' }, source: OPEN },
      { kind: 'message', entity: HILL, text: 'SECRET message', source: OPEN },
      { kind: 'event', entity: HILL, name: 'secret.event', level: 'critical', source: OPEN },
    );
    await profile(stranger(3), { hidden: true });
    await profile(stranger(5), { fixedPosition: { lat: 51.1, lon: 30.5 } });
    for (const id of [stranger(8), HILL])
      await profile(id, { fixedPosition: { lat: SECRET_LAT, lon: 30.5 } });
    await profile(HILL, { alias: 'SECRET alias', tags: ['SECRET tag'], zone: 'SECRET zone' });
  }

  /** What the other modules know, some of it about a node that is shown. */
  async function fillOtherModules() {
    const { site, hear, api } = rig;
    const [scanner, phone] = ['scanner:SECRET', 'mac:5E:C2:E7:00:00:02'];
    await hear(
      node(scanner, 'SECRET scanner', SECRET_LAT),
      heard('anon:5ec2e7', scanner, { protocol: 'presence' }, { rssi: -60 }),
      heard(phone, HILL, { protocol: 'antihunter' }, { rssi: -60 }),
      { kind: 'identity', entity: phone, name: 'SECRET phone', source: { protocol: 'antihunter' } },
    );
    await api('targets', { body: { entity: phone, name: 'SECRET target' } });
    await site.alarms.signal({
      key: 'SECRET',
      entity: HILL,
      message: 'SECRET',
      level: 'alert',
      active: true,
    });
    for (const path of ['presence/scanners', 'inventory', 'targets', 'alarms'])
      assert.match(JSON.stringify(await api(path)), MARKERS, path);
  }

  const traffic = () => [
    ...[1, 2, 3, 4, 5, 6, 7, 8].flatMap((n) => [heard(stranger(n), HILL), heard(HILL, stranger(n))]),
    heard(HILL, MILL, PRIVATE, { packetType: 'SECRET' }),
    heard(HILL, MILL, NO_CONSENT, { packetType: 'SECRET' }),
    heard(TOWER, LODGE, OPEN, { packetType: 'group_text', sender: 'SECRET sender', region: 'SECRET' }),
    {
      kind: 'event',
      entity: MILL,
      name: 'traceroute.reply',
      level: 'info',
      source: OPEN,
      data: { route: [HILL, stranger(3), MILL], snrTowards: [7.25, 7.25], packets: String(Math.random()) },
    },
  ];

  it('holds no private fact in any reply, snapshot or change', async () => {
    await fillWithPrivateData();
    await fillOtherModules();
    await rig.hear(traffic());
    await rig.configure({ title: 'Valley mesh' });
    const { messages, all } = await openLive(rig, {}, 'public/live');
    await rig.hear(traffic());
    await eventually(() => assert.equal(all('routes').length, 4));

    const replies = await Promise.all(['info', 'tiles.pmtiles'].map((path) => rig.visit(path)));
    const texts = await Promise.all(
      replies.map(async (reply) => JSON.stringify([...reply.headers]) + (await reply.text())),
    );
    assert.doesNotMatch(JSON.stringify([texts, messages]), MARKERS);
    for (const message of messages) checkMessage(message, 'message');
    assert.match(texts[0], /Valley mesh/);
    assert.deepEqual(names(messages[0]), ['!00000002', 'Hill', 'Lodge', 'Tower']);
    assert.deepEqual(
      all('routes')
        .at(-1)
        .points.map(({ entity }) => entity),
      [HILL, undefined, MILL],
    );
    assert.match(JSON.stringify(await rig.api('entities')), MARKERS);
    assert.equal((await rig.request('entities', { token: '' })).status, 401);
  });

  it('counts only public packets on a link, and still does after a restart', async () => {
    await rig.hear(heard(HILL, MILL, PRIVATE), heard(HILL, MILL, NO_CONSENT));
    await rig.hear(
      ['text', 'group_text', 'request'].map((packetType) => heard(TOWER, LODGE, OPEN, { packetType })),
    );
    const { links, routes } = await rig.preview();
    assert.deepEqual([links, routes, rig.site.mesh.links().length], [[], [], 2]);

    const time = Date.now() - 60_000;
    await rig.hear(heard(MILL, HILL, OPEN, { time }));
    await rig.stop();
    rig = await startSite(rig.site.options.folder);
    assert.deepEqual((await rig.preview()).links, [
      { a: HILL, b: MILL, forward: 0, backward: 1, lastTime: time },
    ]);
  });

  it('does not count a private packet as a sign of life', async () => {
    const before = await hill();
    await rig.hear({ kind: 'message', entity: HILL, text: 'Hi', source: PRIVATE, time: Date.now() + 60_000 });
    assert.deepEqual(await hill(), before);
  });

  it('shows a position set by hand only when told to, and never in place of a private one', async () => {
    await rig.profile(HILL, { fixedPosition: { lat: 50.5, lon: 30.5 } });
    assert.deepEqual([(await hill()).lat, (await hill('fixedPositions=true')).lat], [50.4, 50.5]);
    await rig.hear(node(HILL, 'Hill', 50.6, PRIVATE)[1]);
    assert.equal(await hill('fixedPositions=true'), undefined);
  });

  it('narrows to networks or a tag', async () => {
    await rig.profile(MILL, { tags: ['club'] });
    assert.deepEqual(names(await rig.preview('networks=meshcore')), ['Lodge', 'Tower']);
    assert.deepEqual(names(await rig.preview('tag=club')), ['Mill']);
    assert.equal((await rig.request('public-view/preview?networks=station')).status, 400);
  });

  it('blurs to a grid, so that moving within a square tells nothing', async () => {
    const { lat, lon, accuracyM } = await hill('blurM=1000');
    assert.deepEqual([lat === 50.4, accuracyM], [false, 500]);
    assert.deepEqual(blurred({ lat: lat + 0.004, lon: lon - 0.006 }, 1000), { lat, lon });
    for (const place of [
      { lat: 50.4, lon: 30.5 },
      { lat: -33, lon: 180 },
      { lat: 90, lon: -180 },
    ]) {
      const middle = blurred(place, 1000);
      assert.ok(distanceM(place, middle) < 1000 && Math.abs(middle.lon) <= 180 && middle.lat <= 90);
    }
  });

  it('makes a snapshot once, and takes back a node that is hidden, with its links', async () => {
    await rig.hear(heard(HILL, MILL));
    const sent = [];
    const feed = new PublicFeed(rig.site, (bytes) => sent.push(JSON.parse(String(bytes))));
    assert.equal(feed.snapshot(), feed.snapshot());
    await rig.profile(MILL, { hidden: true });
    // Any change of settings ends the cached picture's few seconds.
    await rig.configure();
    feed.flush();
    assert.deepEqual([sent[0].nodes, sent[0].removed, sent[0].links[0].forward], [[], [MILL], 0]);
    assert.doesNotMatch(String(feed.snapshot()), /Mill/);
  });
});
