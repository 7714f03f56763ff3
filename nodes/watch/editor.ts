import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

const KINDS = ['position', 'reading', 'sighting', 'identity', 'message', 'event'];

RED.nodes.registerType<{ kinds: string }>('field-watch', {
  category: 'fieldstation',
  color: COLOURS.store,
  icon: 'font-awesome/fa-eye',
  paletteLabel: 'watch',
  inputs: 0,
  outputs: 1,
  defaults: { name: { value: '' }, site: siteProperty, kinds: { value: '' }, entities: { value: '' } },
  label() {
    return this.name || this._('label', { kinds: this.kinds?.replaceAll(',', ', ') || this._('all') });
  },
  oneditprepare() {
    $('#node-input-kinds').typedInput({ types: [{ value: 'kinds', multiple: true, options: KINDS }] });
  },
});
