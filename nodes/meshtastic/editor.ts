import { showRowsBy, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import { looksLikeChannel, looksLikePrivateKey, splitKeys } from './key-list.js';

/** What the editor puts in the field of a stored secret. Left there, it keeps the secret. */
const STORED = '__PWRD__';
const ENVIRONMENT_VARIABLE = /^\$\{[^}]+\}$/;

/** Shows a stored secret as a note with a button, and checks a new one as it is typed. */
function prepareSecret(node: EditorNode, name: string, isValid: (entry: string) => boolean): void {
  const input = $(`#node-input-${name}`);
  const stored = $(`#meshtastic-${name}-stored`);
  const verdict = $(`#meshtastic-${name}-verdict`);
  const wasStored = input.val() === STORED;

  function check(): void {
    const text = String(input.val()).trim();
    const entries = text === STORED || ENVIRONMENT_VARIABLE.test(text) ? [] : splitKeys(text);
    const number = entries.findIndex((entry) => !isValid(entry)) + 1;
    if (number > 0) verdict.text(node._(`meshtastic.${name}.invalid`, { number }));
    else if (entries.length > 0) verdict.text(node._('meshtastic.entries', { count: entries.length }));
    else verdict.text(wasStored && !text ? node._('meshtastic.removing') : '');
    verdict.css('color', number > 0 ? 'var(--red-ui-text-color-error)' : '');
  }

  input.toggle(!wasStored).on('input', check);
  stored.toggle(wasStored);
  stored.find('button').on('click', () => {
    stored.hide();
    input.val('').show().trigger('focus');
    check();
  });
  check();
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
