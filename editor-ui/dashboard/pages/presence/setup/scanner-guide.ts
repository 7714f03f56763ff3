import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { BluetoothStatus } from '../../../../../runtime/model/api/bluetooth.js';
import { baseStyles, type Tone } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { usePresence } from '../../../store/presence/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { useStatus } from '../../../store/status/index.js';
import {
  DEFAULT_BROKER,
  findBroker,
  hostForDevices,
  isWebSocket,
  NETWORK_FLAGS,
} from '../../overview/broker-address.js';
import { stepStyles } from '../../overview/step-styles.js';
import './key-list.js';

const WAYS = ['mqtt', 'http', 'own'] as const;
type Way = (typeof WAYS)[number];

const TOPIC = 'tfg/detections/raw';
const TONES: Record<BluetoothStatus['state'], Tone> = {
  connected: 'ok',
  connecting: 'neutral',
  disconnected: 'warn',
};

function step(heading: string, hint: string, content: unknown = nothing): TemplateResult {
  return html`<li>
    <h3>${heading}</h3>
    ${hint ? html`<p class="muted">${hint}</p>` : nothing} ${content}
  </li>`;
}

function settingsStep(mode: Way, settings: Record<string, string>): TemplateResult {
  const lines = Object.entries({ DEVICE_ID: 'entrance-01', COMMUNICATION_MODE: mode, ...settings });
  const text = lines.map((line) => line.join('=')).join('\n');
  return step(
    t('presenceSetup.configure'),
    t('presenceSetup.configureHint'),
    html`<fs-snippet .text=${text}></fs-snippet>`,
  );
}

@customElement('fs-scanner-guide')
export class ScannerGuide extends LitElement {
  static override styles = [
    baseStyles,
    stepStyles,
    css`
      fs-segmented {
        margin-top: var(--space-4);
      }
      fs-snippet {
        white-space: pre-line;
      }
    `,
  ];

  @state() private way: Way = 'mqtt';
  private readonly presence = usePresence(this);
  private readonly session = useSession(this);
  private readonly status = useStatus(this);
  // Asking opens the adapter, so it waits until that way is chosen.
  private readonly loader = keepLoaded(
    this,
    3 * SECOND,
    () => this.way === 'own' && this.presence.loadBluetooth(),
    () => this.way,
  );

  private renderMqtt(): TemplateResult {
    const broker = findBroker(this.status.state.sources) ?? DEFAULT_BROKER;
    return html`${broker.scheme === 'mqtt' ? step(t('connect.network'), t('connect.networkHint'), html`<fs-snippet .text=${NETWORK_FLAGS}></fs-snippet>`) : nothing}
    ${settingsStep('mqtt', {
      MQTT_BROKER: hostForDevices(broker, location.hostname) ?? t('connect.gatewayAddress'),
      MQTT_PORT: isWebSocket(broker) ? t('connect.tcpPort') : broker.port,
      MQTT_TOPIC: TOPIC,
      MQTT_USERNAME: 'NAME',
      MQTT_PASSWORD: 'PASSWORD',
    })}`;
  }

  private renderHttp(): TemplateResult {
    const base = new URL('compat/presence', document.baseURI);
    const host = hostForDevices(DEFAULT_BROKER, base.hostname);
    const keys = may(this.session.state, 'admin')
      ? step(t('presenceSetup.addKey'), '', html`<fs-scanner-keys></fs-scanner-keys>`)
      : step(t('presenceSetup.addKey'), t('presenceSetup.askForKey'));
    return html`${host ? nothing : step(t('connect.network'), t('presenceSetup.hostHint'), html`<fs-snippet text="--host 0.0.0.0"></fs-snippet>`)}
    ${keys}
    ${settingsStep('http', {
      HTTP_BASE_URL: base.href.replace(base.hostname, host ?? t('connect.gatewayAddress')),
      HTTP_API_KEY: t('presenceSetup.keyPlaceholder'),
    })}`;
  }

  private renderOwn(): TemplateResult {
    const { bluetooth, errors } = this.presence.state;
    const editor = may(this.session.state, 'admin') ? this.status.state.site?.editorPath : undefined;
    const notice = bluetooth
      ? html`<fs-notice tone=${TONES[bluetooth.state]}>
          <strong>${t(`presenceSetup.bluetooth.${bluetooth.state}`)}</strong>
          <p>${bluetooth.detail}</p>
        </fs-notice>`
      : nothing;
    const link =
      editor === undefined
        ? nothing
        : html`<a class="row" href=${editor} target="_blank"
            >${t('notifications.openEditor')}<fs-icon name="external"></fs-icon
          ></a>`;
    return html`${step(t('presenceSetup.checkBluetooth'), '', [this.loader.status(bluetooth, errors.bluetooth), notice])}
    ${step(t('presenceSetup.enable'), t('presenceSetup.enableHint'), link)}`;
  }

  override render(): TemplateResult {
    return html`<p class="muted">${t('presenceSetup.connectHint')}</p>
      <fs-segmented
        label=${t('connect.way')}
        .options=${WAYS.map((value) => ({ value, label: t(`presenceSetup.way.${value}`) }))}
        .value=${this.way}
        @change=${({ detail }: CustomEvent<Way>) => (this.way = detail)}
      ></fs-segmented>
      <ol>
        ${this.way === 'mqtt' ? this.renderMqtt() : this.way === 'http' ? this.renderHttp() : this.renderOwn()}
      </ol>`;
  }
}
