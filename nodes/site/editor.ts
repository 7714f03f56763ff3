import { positiveNumber, textCheck } from '../../editor-ui/node-editor/form.js';

const service = {
  value: '',
  validate: textCheck((text) => /^$|^https?:\/\/[^\s/;,]+/.test(text), 'invalid.service'),
};
const tiles = {
  value: '',
  validate: textCheck((text) => /^$|^https?:\/\/.+\{z\}/.test(text), 'invalid.tileUrl'),
};

RED.nodes.registerType('field-site', {
  category: 'config',
  defaults: {
    name: { value: '' },
    folder: { value: '' },
    path: {
      value: '/fieldstation',
      validate: textCheck((text) => /^(\/[\w.-]+)*$/.test(text), 'invalid.path'),
    },
    journalDays: { value: 7, validate: positiveNumber },
    historyDays: { value: 30, validate: positiveNumber },
    hourlyDays: { value: 400, validate: positiveNumber },
    dailyDays: { value: 3650, validate: positiveNumber },
    maxMegabytes: { value: 2048, validate: positiveNumber },
    mapFile: {
      value: '',
      validate: textCheck((text) => /^$|\.pmtiles$/.test(text), 'invalid.mapFile'),
    },
    tileUrl: { ...tiles },
    tileAttribution: { value: '' },
    elevationUrl: { ...service },
    terrainTileUrl: { ...tiles },
    radarUrl: { ...service },
    windUrl: { ...service },
    coverageUrl: { ...service },
  },
  credentials: { adminPassword: { type: 'password' } },
  label() {
    return this.name || 'Fieldstation';
  },
});
