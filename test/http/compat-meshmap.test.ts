import assert from 'node:assert/strict';
import {
  advert,
  groupText,
  nodeKeys,
  packet,
  packetsMessage,
  statusMessage,
  tracePacket,
} from '../../runtime/simulator/meshcore/packets.js';
import { eventually } from '../support/environment.js';
import { withLiveMeshmap } from './meshmap-rig.js';

const SECRET = Buffer.alloc(16, 7);
const nowS = () => Math.floor(Date.now() / 1000);

/** Keys are drawn until one starts with `prefix`. */
function node(name, lat, lon, role = 'repeater', prefix = '') {
  let keys = nodeKeys(name);
  for (let draw = 0; !keys.key.startsWith(prefix); draw++) keys = nodeKeys(`${name} ${draw}`);
  return { ...keys, name, role, lat, lon, at: [lat, lon], entity: `meshcore:${keys.key}` };
}

describe('/compat/meshmap, fed by observers', () => {
  const rig = withLiveMeshmap();
  let walker, hill, ridge, twin, otherTwin, base, all;

  before(() => {
    walker = node('Walker 🥾', 48.6, 24.7, 'companion');
    hill = node('Hill', 48.62, 24.72);
    ridge = node('Ridge', 48.64, 24.74, 'room');
    twin = node('Twin', 48.63, 24.75);
    otherTwin = node('Other twin', 48.65, 24.73, 'repeater', twin.key.slice(0, 2));
    base = node('Base', 48.66, 24.76);
    all = [walker, hill, ridge, twin, otherTwin, base];
  });

  const advertOf = (who, timestamp = nowS(), place = who) => advert(who, { ...who, timestamp, place });
  const heard = (payload, path = [], hashBytes: 1 | 2 = 2) =>
    packetsMessage(base, packet(payload, { path: path.map(({ key }) => key), hashBytes }));
  const said = (text, key?) => groupText({ timestamp: nowS(), text, key });
  const snapshotWhen = (fits, token?) =>
    eventually(async () => {
      const snapshot = await rig.get('/snapshot', token);
      assert.ok(fits(snapshot), JSON.stringify(snapshot));
      // Its trails may have been read just before the packet arrived.
      return rig.get('/snapshot', token);
    });
  const edgeId = (...ends) => ends.map(({ at }) => at.map((degrees) => degrees.toFixed(6)).join()).join('|');

  /** The adverts come by a direct route, which proves no link. */
  async function meet(settings?) {
    await rig.open({ channels: `Family=${SECRET.toString('hex')}`, settings });
    const route = { direct: true, path: [hill.key] };
    await rig.publish(...all.map((who) => packetsMessage(base, packet(advertOf(who, nowS() - 60), route))));
    await eventually(() =>
      assert.ok(all.every(({ entity }) => rig.site.store.entities.get(entity)?.position)),
    );
  }

  it('gives the map with its routes, edges, heat and peers', async () => {
    await meet();
    await rig.publish(
      statusMessage(base),
      heard(advertOf(walker, nowS(), { lat: 48.61, lon: 24.7 }), [hill, ridge]),
    );
    const map = await snapshotWhen(({ routes }) => routes.length === 1);
    const moved = { at: [48.61, 24.7] };
    const { ts, last_seen_ts, ...device } = map.devices[walker.key];
    assert.deepEqual(device, {
      ...{ device_id: walker.key, lat: 48.61, lon: 24.7, heading: null, speed: null },
      ...{ rssi: -95, snr: 5, name: walker.name, role: 'companion' },
    });
    for (const time of [ts, last_seen_ts, map.server_time]) assert.ok(Math.abs(time - nowS()) < 60);
    assert.deepEqual(
      map.trails[walker.key].map(([lat, lon]) => [lat, lon]),
      [walker.at, moved.at],
    );
    const { mqtt_status_value, mqtt_online_source, mqtt_seen_ts, mqtt_status_ts } = map.devices[base.key];
    assert.deepEqual(
      [mqtt_status_value, mqtt_online_source, mqtt_seen_ts],
      ['online', 'status', mqtt_status_ts],
    );

    const [route] = map.routes;
    const { message_hash } = route;
    assert.match(message_hash, /^[0-9A-F]{16}$/);
    const packet = {
      ts,
      message_hash,
      payload_type: 4,
      origin_id: walker.key,
      receiver_id: base.key,
      route_mode: 'path',
    };
    assert.deepEqual(route, {
      ...packet,
      id: `${message_hash}:${base.key}`,
      points: [moved.at, hill.at, ridge.at, base.at],
      point_ids: [walker.key, hill.key, ridge.key, base.key],
      hashes: [hill.key.slice(0, 4), ridge.key.slice(0, 4)],
      expires_at: (Math.round(ts * 1000) + 120_000) / 1000,
      sender_name: null,
    });
    assert.deepEqual(map.history_edges.map(({ id }) => id).sort(), [
      edgeId(moved, hill),
      edgeId(hill, ridge),
      edgeId(ridge, base),
    ]);
    assert.deepEqual(
      map.history_edges.find(({ id }) => id === edgeId(hill, ridge)),
      {
        ...{ id: edgeId(hill, ridge), a: hill.at, b: ridge.at, count: 1, last_ts: ts },
        recent: [{ ...packet, topic: `meshcore/SIM/${base.key}/packets` }],
      },
    );
    assert.deepEqual(
      map.heat.sort(),
      route.points.map((point) => [...point, ts, 0.7]),
    );
    assert.deepEqual(map.mqtt_presence, {
      ...{ connected_total: 1, connected_on_map: 1, connected_off_map: 0 },
      ...{ feeding_total: 1, feeding_on_map: 1, feeding_off_map: 0 },
    });
    assert.deepEqual([map.history_window_seconds, map.update.available], [86_400, false]);

    await rig.publish(heard(said('Ann: one'), [hill, ridge]), heard(said('Ann: two'), [twin, ridge]));
    await snapshotWhen(({ routes }) => routes.length === 3);
    const { incoming, outgoing, server_time, ...peers } = await rig.get(
      `/peers/${ridge.key.toLowerCase()}?limit=1`,
    );
    assert.deepEqual(peers, {
      ...{ device_id: ridge.key.toLowerCase(), incoming_total: 3, outgoing_total: 3, window_hours: 24 },
      ...{
        lat: 48.64,
        lon: 24.74,
        name: 'Ridge',
        role: 'room',
        last_seen_ts: map.devices[ridge.key].last_seen_ts,
      },
    });
    assert.deepEqual(
      [...incoming, ...outgoing].map(({ last_seen_ts, ...peer }) => peer),
      [
        {
          peer_id: hill.key,
          name: 'Hill',
          role: 'repeater',
          lat: 48.62,
          lon: 24.72,
          count: 2,
          percent: 66.7,
        },
        { peer_id: base.key, name: 'Base', role: 'repeater', lat: 48.66, lon: 24.76, count: 3, percent: 100 },
      ],
    );
    const stranger = await rig.get('/peers/nobody');
    assert.deepEqual(
      [stranger.incoming, stranger.outgoing, stranger.name, 'lat' in stranger],
      [[], [], '', false],
    );
  });

  it('leaves a guessed hop out of the route, the edges, the heat and the peers', async () => {
    await meet();
    await rig.publish(heard(said('Ann: which twin?'), [hill, twin, ridge], 1));
    const { routes, history_edges, heat } = await snapshotWhen(({ routes }) => routes.length === 1);
    assert.equal(rig.site.mesh.routes()[0].points[1].certainty, 'guess');
    assert.deepEqual(routes[0].point_ids, [hill.key, ridge.key, base.key]);
    assert.deepEqual(routes[0].hashes, [hill.key.slice(0, 2), ridge.key.slice(0, 2)]);
    assert.deepEqual(
      history_edges.map(({ id }) => id),
      [edgeId(ridge, base)],
    );
    assert.equal(heat.length, 3);
    assert.equal((await rig.get(`/peers/${hill.key}`)).outgoing_total, 0);
  });

  it('keeps topics and signal values for administrators, and names no private sender', async () => {
    await meet();
    const [viewer, admin] = [await rig.connect('?token=operator'), await rig.connect('?token=admin')];
    const trace = tracePacket({ tag: 1, route: [hill.key, ridge.key], snr: [2.5, -3], hashBytes: 2 });
    await rig.publish(
      heard(said('Ann: hello'), [hill]),
      heard(said('Bob: psst', SECRET), [hill]),
      packetsMessage(base, trace),
    );

    await eventually(async () => assert.match(JSON.stringify(await rig.get('/debug/last', 'admin')), /psst/));

    const topic = `meshcore/SIM/${base.key}/packets`;
    const hidden = ({ sender_name, snr_values, topic }) => [sender_name, snr_values, topic];
    for (const [token, client, rawTopic, expected] of [
      [
        'operator',
        viewer,
        undefined,
        [
          ['Ann', undefined, undefined],
          [null, undefined, undefined],
          [null, undefined, undefined],
        ],
      ],
      [
        'admin',
        admin,
        topic,
        [
          ['Ann', null, topic],
          [null, null, topic],
          [null, [2.5, -3], topic],
        ],
      ],
    ]) {
      const map = await snapshotWhen(({ routes }) => routes.length === 3, token);
      assert.deepEqual(map.routes.map(hidden), expected);
      await client.first('route', ({ route }) => route.payload_type === 9);
      assert.deepEqual(
        client.messages.flatMap(({ route }) => route ?? []),
        map.routes,
      );
      for (const { devices } of [map, client.messages[0]])
        assert.equal(devices[hill.key].raw_topic, rawTopic);
    }
  });

  it('sends a snapshot, and then each change', async () => {
    await meet();
    const live = await rig.connect('?access_token=viewer');
    const { type, server_time, ...first } = await live.first('snapshot');
    assert.deepEqual({ ...(await rig.get('/snapshot')), server_time }, { ...first, server_time });

    await rig.publish(statusMessage(base), heard(advertOf(walker, nowS(), { lat: 48.61, lon: 24.7 })));
    const { device, trail } = await live.first('update');
    assert.deepEqual([device.device_id, device.lat, trail.length], [walker.key, 48.61, 2]);
    const { route } = await live.first('route');
    assert.deepEqual(
      [route.route_mode, route.point_ids, route.hashes],
      ['direct', [walker.key, base.key], []],
    );
    const [edge] = (await live.first('history_edges')).edges;
    assert.equal(edge.id, edgeId({ at: [48.61, 24.7] }, base));
    await live.first('mqtt_presence', ({ mqtt_presence }) => mqtt_presence.connected_on_map === 1);

    await rig.publish({ topic: `meshcore/SIM/${base.key}/internal`, payload: '{}' });
    await live.first('device_seen', ({ mqtt_online_source }) => mqtt_online_source === 'internal');
    await rig.publish(statusMessage(base, { status: 'offline' }));
    const gone = await live.first('device_seen', ({ mqtt_status_value }) => mqtt_status_value === 'offline');
    assert.deepEqual(
      [gone.device_id, gone.mqtt_seen_ts, gone.mqtt_presence.connected_total],
      [base.key, null, 0],
    );

    await rig.site.store.entities.changeProfile(walker.entity, { hidden: true });
    assert.deepEqual((await live.first('stale')).device_ids, [walker.key]);
    assert.deepEqual((await live.first('route_remove')).route_ids, [route.id]);
    assert.deepEqual((await live.first('history_edges_remove')).edge_ids, [edge.id]);
    await rig.site.store.entities.changeProfile(hill.entity, { alias: 'Mast' });
    await live.first('update', ({ device }) => device.name === 'Mast');
    assert.equal(live.messages.filter(({ type }) => type === 'update').length, 2);
  });

  it('joins the links of nodes on one mast into one edge', async () => {
    await meet();
    await rig.site.store.entities.changeProfile(twin.entity, {
      fixedPosition: { lat: hill.lat, lon: hill.lon },
    });
    await rig.publish(heard(said('Ann: one'), [twin, hill]), heard(said('Ann: two'), [twin]));
    const { history_edges, routes } = await snapshotWhen(({ routes }) => routes.length === 2);
    assert.deepEqual(
      history_edges.map(({ id, count }) => [id, count]),
      [[edgeId(hill, base), 2]],
    );
    assert.deepEqual(routes[0].points, [hill.at, base.at]);
  });

  it('shows only what is inside the boundary', async () => {
    await meet({
      'field-routes': {
        boundary: { geometry: { type: 'Point', coordinates: [24.7, 48.6] }, radiusM: 3000 },
      },
    });
    assert.deepEqual(Object.keys((await rig.get('/snapshot')).devices), [walker.key, hill.key]);
  });

  it("counts MeshCore's messages, and lists the latest for administrators", async () => {
    await meet({ 'field-meshcore': { coordinates: 'strict' } });
    await rig.site.store.journal.append({
      source: 'other',
      time: Date.now(),
      topic: 'tele/lamp/v1',
      payload: Buffer.from('ON'),
    });
    const topic = `meshcore/SIM/${base.key}/packets`;
    await rig.publish(statusMessage(base), heard(said('Ann: hello'), [hill, ridge]), {
      topic,
      payload: '{"raw":',
    });
    const { stats, server_time, mqtt_presence, ...counts } = await eventually(async () => {
      const reply = await rig.get('/stats');
      assert.deepEqual([reply.result_counts.malformed, reply.route_count], [1, 1]);
      return reply;
    });
    const { last_rx_ts, last_parsed_ts, ...totals } = stats;
    assert.deepEqual(totals, { received_total: 9, parsed_total: 6, unparsed_total: 3 });
    assert.ok(last_rx_ts >= last_parsed_ts && last_parsed_ts > server_time - 60);
    assert.deepEqual(counts, {
      result_counts: { decoded: 6, decoded_no_location: 2, malformed: 1 },
      ...{ mapped_devices: 6, route_count: 1, history_edge_count: 2, seen_devices: 6 },
    });

    const full = await rig.get('/stats', 'admin');
    assert.deepEqual(full.top_topics, [
      [topic, 8],
      [`meshcore/SIM/${base.key}/status`, 1],
    ]);
    assert.deepEqual(
      [
        full.stats.last_parsed_topic,
        full.history_segments,
        full.seen_recent[0][0],
        full.decoder.node_ready,
        full.direct_coords.mode,
      ],
      [topic, 2, base.key, true, 'strict'],
    );

    const { count, items } = await rig.get('/debug/last', 'admin');
    assert.deepEqual(
      [count, items[0].result, items[0].payload_preview, items[0].json_keys],
      [9, 'malformed', '{"raw":', null],
    );
    assert.match(items[0].parse_error, /JSON/);
    assert.deepEqual([items[1].direction, items[1].origin_id], ['rx', base.key]);
    assert.match(JSON.stringify(items[1].decoder_meta), /hello/);
    assert.equal(items[1].packet_hash, rig.site.mesh.routes()[0].packet);
    assert.deepEqual([items[8].result, items[8].role_target_id], ['decoded', walker.key]);
    const statuses = await rig.get('/debug/status', 'admin');
    assert.deepEqual(
      statuses.items.map(({ device_name, origin_id }) => [device_name, origin_id]),
      [['Base', base.key]],
    );
  });
});
