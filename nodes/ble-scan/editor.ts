import { numberCheck, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-ble-scan', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'font-awesome/fa-rss',
  paletteLabel: 'ble scan',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    scannerId: {
      value: '',
      validate: textCheck((text) => /^([\w.-]{3,50}|\$\{\w+\})?$/.test(text), 'invalidId'),
    },
    location: { value: '' },
    listenS: { value: 10, validate: numberCheck((value) => value > 0 && value <= 60, 'invalidListen') },
    sleepS: { value: 30, validate: numberCheck((value) => value >= 0 && value <= 3600, 'invalidSleep') },
    floorDbm: {
      value: -100,
      validate: numberCheck((value) => Number.isInteger(value) && value >= -127 && value < 0, 'invalidFloor'),
    },
  },
  label() {
    return this.name || 'ble scan';
  },
});
