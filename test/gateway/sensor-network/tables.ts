import assert from 'node:assert/strict';
import { faultsOf, HOUR, ISO, iso, ok, rig, rowsOf } from './rig.js';

export function tables() {
  it('counts and exports each table under its own columns', async () => {
    const expected = {
      nodes: [4, 'node_id alias location card_color_override created_at updated_at'],
      node_card_lines: [3, 'id node_id line_index source_type source_ref label'],
      node_configs: [2, 'id node_id cfg_id cfg_schema config_json active source created_at'],
      dashboard_plot_configs: [1, 'id scope config_json updated_at'],
      inventory_snapshots: [1, 'id node_id seq t_up_ms hw fw caps net received_at'],
      telemetry_frames_raw: [1, 'id node_id seq t_up_ms ingest_ts raw_payload'],
      channel_samples: [4, 'id ts node_id sid cid unit numeric_val text_val bool_val q t_up_ms'],
      command_log: [
        4,
        'id command_id mid_hex op args target_node_id target_sid status issued_ts timeout_ts ack_ts ack_detail ack_rc',
      ],
      ack_log: [4, 'id node_id mid_hex ack_mid_hex rc detail applied_cfg_id reboot_required ts'],
    };
    const stats = await ok('GET', '/api/db/stats');
    assert.ok(stats.db_size_bytes > 0 && stats.db_path.endsWith('.db'));
    assert.deepEqual(Object.keys(stats.latest_timestamps), Object.keys(expected).slice(4));
    Object.values<string>(stats.latest_timestamps).forEach((time) => assert.match(time, ISO));
    for (const [table, [count, columns]] of Object.entries(expected)) {
      const rows = await rowsOf(table);
      assert.deepEqual(
        [table, stats.table_counts[table], rows.length, Object.keys(rows[0]).join(' ')],
        [table, count, count, columns],
      );
    }
    assert.deepEqual(
      (await rowsOf('channel_samples', { limit: 3 })).map((row) => Object.values(row).slice(2)),
      [
        ['shed', 'air', 't', 'C', 20.5, null, null, null, 8 * HOUR],
        ['shed', 'air', 't', 'C', 21.123456789, null, null, 3, 10 * HOUR],
        ['shed', 'air', 'door', 'bool', null, null, true, null, 10 * HOUR],
      ],
    );
    const { data } = await ok('POST', '/api/db/export', { table: 'channel_samples', format: 'csv' });
    assert.match(data, /^id,ts,node_id,[^]*,note,,,'=SUM\(A1\),,,\d+\r\n$/);
    await faultsOf('POST', '/api/db/export', { table: 'users' });
  });

  it("prunes strictly older rows, and never another network's", async () => {
    const prune = async (table, older_than) =>
      (await ok('POST', '/api/db/prune', { table, older_than })).deleted_rows;
    const [oldest] = await rowsOf('channel_samples');
    const later = iso(Date.now() + HOUR);
    assert.equal(await prune('channel_samples', oldest.ts), 0);
    assert.equal(await prune('channel_samples', iso(Date.parse(oldest.ts) + 1)), 1);
    assert.equal(await prune('channel_samples', later), 3);
    const query = { traces: [{ node_id: 'shed', sid: 'air', cid: 't' }], start_ts: 0, end_ts: later };
    assert.deepEqual((await ok('POST', '/api/telemetry/query', query)).traces[0].points, []);
    // With its readings gone, the redelivered frame can no longer be told from the first copy.
    assert.equal(await prune('telemetry_frames_raw', later), 2);
    assert.equal(await prune('inventory_snapshots', later), 1);
    assert.equal(await prune('ack_log', later), 4);
    assert.equal(await prune('command_log', rig.unanswered.issued_ts), 0);

    assert.equal((await ok('POST', '/api/db/export', { table: 'ack_log', format: 'csv' })).data, '');
    assert.equal((await ok('GET', '/api/db/stats')).latest_timestamps.channel_samples, null);
    assert.equal((await rig.gateway.api('observations?entity=garden:tank')).items.length, 1);
    assert.deepEqual(
      (await rig.gateway.api('frames?topic=tele/')).items.map(({ topic }) => topic),
      ['tele/lamp/v1'],
    );
    await faultsOf('POST', '/api/db/prune', { table: 'nodes', older_than: later });
    await faultsOf('POST', '/api/db/prune', { table: 'ack_log', older_than: 'yesterday' });
  });
}
