import { nonNegativeNumber, showRowsBy, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

interface Settings {
  protocol: string;
  via: string;
}

/** Only the kind of link that is chosen needs its config node. */
function linkProperty(via: string): EditorProperty<EditorNode & Settings> {
  return {
    value: '',
    type: `field-${via}`,
    required: false,
    validate(value, _options) {
      return this.via !== via || (!!value && value !== '_ADD_') || this._(`missing.${via}`);
    },
  };
}

RED.nodes.registerType<Settings>('field-commands', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'font-awesome/fa-terminal',
  paletteLabel: 'commands',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    protocol: { value: '', validate: textCheck((text) => /^[a-z][a-z0-9-]*$/.test(text), 'invalidProtocol') },
    via: { value: 'broker' },
    broker: linkProperty('broker'),
    radio: linkProperty('radio'),
    spacingS: { value: '', validate: nonNegativeNumber },
    receiveOnly: { value: false },
  },
  label() {
    return this.name || `${this.protocol} commands`.trim();
  },
  oneditprepare() {
    showRowsBy('#node-input-via');
  },
  oneditsave() {
    // The editor preselects a config node of each kind, and a radio that is named holds its port.
    $(`#node-input-${$('#node-input-via').val() === 'radio' ? 'broker' : 'radio'}`).val('_ADD_');
  },
});
