import { nonNegativeNumber, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ inbox: string }>('field-http-in', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'white-globe.svg',
  paletteLabel: 'field http in',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    inbox: { value: 'presence', required: true },
    silenceMinutes: { value: 0, validate: nonNegativeNumber },
  },
  label() {
    return this.name || this._(`inboxes.${this.inbox}`);
  },
});
