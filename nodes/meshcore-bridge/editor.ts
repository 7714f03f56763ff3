import {
  brokerProperty,
  nonNegativeNumber,
  siteProperty,
  textCheck,
} from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import type { BridgeEvent } from '../../runtime/protocols/meshcore/bridge/event-names.js';

const ON_BY_DEFAULT: Record<BridgeEvent, boolean> = {
  CONTACT_MSG_RECV: true,
  CHANNEL_MSG_RECV: true,
  ADVERTISEMENT: true,
  NEW_CONTACT: true,
  TELEMETRY_RESPONSE: true,
  TRACE_DATA: true,
  BATTERY: true,
  DEVICE_INFO: true,
  CHANNEL_INFO: true,
  CONNECTED: false,
  DISCONNECTED: false,
  LOGIN_SUCCESS: false,
  LOGIN_FAILED: false,
  CONTACTS: false,
  SELF_INFO: false,
  MESSAGES_WAITING: false,
  ACK: false,
  PATH_UPDATE: false,
  RX_LOG_DATA: false,
};
const EVENTS = Object.keys(ON_BY_DEFAULT) as BridgeEvent[];
const DEFAULT_EVENTS = EVENTS.filter((event) => ON_BY_DEFAULT[event]);

RED.nodes.registerType<{ events?: BridgeEvent[] }>('field-meshcore-bridge', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'bridge.svg',
  paletteLabel: 'meshcore bridge',
  inputs: 1,
  outputs: 2,
  outputLabels(index) {
    return this._(index === 0 ? 'outputs.publications' : 'outputs.requests');
  },
  defaults: {
    name: { value: '' },
    site: siteProperty,
    radio: { value: '', type: 'field-radio', required: true },
    broker: brokerProperty,
    prefix: { value: 'meshcore', validate: textCheck((text) => !/[+#]/.test(text), 'invalidPrefix') },
    events: { value: DEFAULT_EVENTS },
    settleS: { value: 5, validate: nonNegativeNumber },
  },
  label() {
    return this.name || 'meshcore bridge';
  },
  oneditprepare() {
    for (const event of EVENTS) {
      const box = $('<input>', { type: 'checkbox', value: event })
        .css({ width: 'auto', margin: '0 6px 0 0' })
        .prop('checked', (this.events ?? DEFAULT_EVENTS).includes(event));
      $('<label>', { title: event })
        .css({ display: 'flex', alignItems: 'center', width: 'auto', breakInside: 'avoid' })
        .append(box, $('<span>').text(this._(`event.${event}`)))
        .appendTo('#field-bridge-events');
    }
  },
  oneditsave() {
    this.events = EVENTS.filter((event) => $(`#field-bridge-events [value=${event}]`).is(':checked'));
  },
});
