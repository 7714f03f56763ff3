import { showRowsBy, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import { prepareSecretField } from '../../editor-ui/node-editor/secret-field.js';
import { looksLikeChannel, looksLikePrivateKey, splitKeys } from './key-list.js';

function prepareSecret(node: EditorNode, name: string, isValid: (entry: string) => boolean): void {
  prepareSecretField({
    name,
    prefix: 'meshtastic',
    removing: node._('meshtastic.removing'),
    judge(text) {
      const entries = splitKeys(text.trim());
      const number = entries.findIndex((entry) => !isValid(entry)) + 1;
      return number > 0
        ? { text: node._(`meshtastic.${name}.invalid`, { number }), bad: true }
        : { text: node._('meshtastic.entries', { count: entries.length }) };
    },
  });
}

function makeSenderKey(): void {
  const key = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(32))));
  $('#meshtastic-senderKey-stored').hide();
  $('#node-input-senderKey').val(key).show().trigger('input');
}

RED.nodes.registerType<{ downlink?: string }>('field-meshtastic', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-podcast',
  paletteLabel: 'meshtastic',
  inputs: 1,
  outputs: 2,
  defaults: {
    name: { value: '' },
    downlink: { value: 'protobuf' },
    root: {
      value: '',
      validate: textCheck((text) => /^([^+#\s]*[^+#\s/])?$/.test(text), 'meshtastic.root.invalid'),
    },
    gateway: {
      value: '',
      validate: textCheck((text) => /^(![0-9a-f]{8})?$/i.test(text), 'meshtastic.gateway.invalid'),
    },
  },
  credentials: {
    channels: { type: 'password' },
    privateKey: { type: 'password' },
    senderKey: { type: 'password' },
  },
  label() {
    return this.name || this._('meshtastic.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'meshtastic.output' : 'meshtastic.framesOutput');
  },
  oneditprepare() {
    prepareSecret(this, 'channels', looksLikeChannel);
    prepareSecret(this, 'privateKey', looksLikePrivateKey);
    prepareSecret(this, 'senderKey', looksLikePrivateKey);
    $('#meshtastic-senderKey-make').on('click', makeSenderKey);
    // A node from before it could send has no such setting.
    if (!this.downlink) $('#node-input-downlink').val('protobuf');
    showRowsBy('#node-input-downlink');
  },
});
