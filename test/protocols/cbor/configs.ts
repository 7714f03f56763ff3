/** The least that makes a sound config, with changes to its one sensor and to the rest. */
export const configFor = (nid, sensor = {}, fields = {}): any => ({
  cfg_schema: 1,
  cfg_id: 'cfg-001',
  applies_to: nid,
  sensors: [
    {
      sid: 'air',
      stype: 'bme280',
      bus: 1,
      pins: { sda: 21 },
      chans: [{ cid: 'temp', unit: 'C' }],
      ...sensor,
    },
  ],
  ...fields,
});
