import { nonNegativeNumber, showRowsBy } from '../../editor-ui/node-editor/form.js';
import type { PortChoice } from '../../runtime/links/radio/port-choices.js';

interface Settings {
  mode?: string;
  protocol?: string;
  address?: string;
}

const SERIAL = /^(\/[^/?][^?]*|COM\d+|usb:[\da-f]{4}:[\da-f]{4}(:[^?]+)?)(\?baud=\d+)?$/i;
const NETWORK = /^(tcp:\/\/(\[[\da-f:.]+\]|[\w.-]+)(:\d{1,5})?\/?|ble:\/\/.+)$/i;

let editedId: string | undefined;

const inputOf = (setting: keyof Settings): JQuery => $(`#node-config-input-${setting}`);

function choose({ address }: PortChoice): void {
  const baud = /\?baud=\d+$/i.exec(String(inputOf('address').val()))?.[0] ?? '';
  inputOf('address')
    .val(address + baud)
    .trigger('change')
    .trigger('focus');
}

function portButton(port: PortChoice): JQuery {
  return $('<button type="button" class="red-ui-button">')
    .append($('<b>').text(port.title || port.path), port.title ? $('<span>').text(port.path) : '')
    .on('click', () => choose(port));
}

function showPorts(node: EditorNode): void {
  const list = $('#field-radio-ports').text(node._('ports.looking'));
  void $.getJSON('field-radio/ports')
    .done(({ ports, given }: { ports: PortChoice[]; given: string[] }) => {
      list.empty().append(ports.length > 0 ? ports.map(portButton) : $('<i>').text(node._('ports.none')));
      $('#field-radio-given').text(given.length > 0 ? given.join('\n') : node._('given.none'));
    })
    .fail(() => list.text(node._('ports.failed')));
}

RED.nodes.registerType<Settings>('field-radio', {
  category: 'config',
  defaults: {
    name: { value: '' },
    mode: { value: 'default' },
    protocol: { value: 'meshtastic' },
    address: {
      value: '',
      validate(value, _options) {
        // While the form is open, the node's properties still hold what was last saved.
        const mode = (this.id === editedId ? inputOf('mode').val() : undefined) ?? this.mode;
        const address = String(value ?? '').trim();
        return mode !== 'own' || SERIAL.test(address) || NETWORK.test(address) || this._('invalidAddress');
      },
    },
    receiveOnly: { value: false },
    silenceMinutes: { value: 0, validate: nonNegativeNumber },
  },
  label() {
    return this.name || (this.mode === 'own' ? `${this.protocol}:${this.address}` : this._('modes.default'));
  },
  oneditprepare() {
    editedId = this.id;
    // A flow written by hand may leave these out. The form must then show what the runtime does.
    inputOf('mode').val(this.mode || 'default');
    inputOf('protocol').val(this.protocol || 'meshtastic');
    showRowsBy('#node-config-input-mode');
    $('#field-radio-refresh').on('click', () => showPorts(this));
    showPorts(this);
  },
});
