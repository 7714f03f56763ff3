import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { SourceStatus } from '../../../../runtime/model/api/status.js';
import { baseStyles, dataStyles } from '../../../components/index.js';
import { type LabelKey, t } from '../../../i18n/index.js';
import {
  type BrokerAddress,
  DEFAULT_BROKER,
  findBroker,
  hostForDevices,
  isWebSocket,
  NETWORK_FLAGS,
  sampleCommand,
} from './broker-address.js';
import { stepStyles } from './step-styles.js';

const RADIO_FLAGS = ['--radio meshtastic:/dev/ttyUSB0', '--radio meshcore:tcp://192.168.1.20'];

type Way = 'broker' | 'radio';
type DeviceKind = 'meshtastic' | 'esp32';
type Setting = [name: LabelKey, value: string | TemplateResult];

const code = (text: string): TemplateResult => html`<code>${text}</code>`;

function settingsFor(kind: DeviceKind, broker: BrokerAddress): Setting[] {
  const host = hostForDevices(broker, location.hostname) ?? t('connect.gatewayAddress');
  // A radio cannot use a WebSocket, and the broker's other ports are unknown here.
  const radioPort = isWebSocket(broker) ? t('connect.tcpPort') : broker.port;
  const login: Setting = ['connect.login', t('connect.loginValue')];
  return kind === 'meshtastic'
    ? [
        ['connect.module', t('connect.on')],
        ['connect.address', code(`${host}:${radioPort}`)],
        login,
        ['connect.rootTopic', code('msh')],
        ['connect.uplink', t('connect.on')],
        ['connect.keys', t('connect.keysValue')],
      ]
    : [
        ['connect.address', code(`${broker.scheme}://${host}:${broker.port}${broker.path}`)],
        login,
        ['connect.telemetryTopic', code('tele/<id>/v1')],
        ['connect.inventoryTopic', code('inv/<id>/v1')],
        ['connect.payload', t('connect.payloadValue')],
      ];
}

@customElement('fs-connect-guide')
export class ConnectGuide extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    stepStyles,
    css`
      .way {
        margin-top: var(--space-4);
      }
      fs-segmented {
        justify-self: start;
        margin-bottom: var(--space-1);
      }
    `,
  ];

  @property({ attribute: false }) sources: SourceStatus[] = [];
  @state() private way: Way = 'broker';
  @state() private kind: DeviceKind = 'meshtastic';

  private renderNetworkStep(): TemplateResult {
    return html`<li>
      <h3>${t('connect.network')}</h3>
      <p class="muted">${t('connect.networkHint')}</p>
      <fs-snippet .text=${NETWORK_FLAGS}></fs-snippet>
    </li>`;
  }

  private renderRadioSteps(): TemplateResult {
    return html`<ol>
      <li>
        <h3>${t('connect.attach')}</h3>
        <p class="muted">${t('connect.attachHint')}</p>
      </li>
      <li>
        <h3>${t('connect.name')}</h3>
        <p class="muted">${t('connect.nameHint')}</p>
        ${RADIO_FLAGS.map((flag) => html`<fs-snippet .text=${flag}></fs-snippet>`)}
      </li>
      <li>
        <h3>${t('connect.check')}</h3>
        <p class="muted">${t('connect.checkHint')}</p>
      </li>
    </ol>`;
  }

  private renderBrokerSteps(): TemplateResult {
    const broker = findBroker(this.sources) ?? DEFAULT_BROKER;
    const mayBeEmbedded = broker.scheme === 'mqtt';
    const kinds = [
      { value: 'meshtastic', label: t('networks.meshtastic') },
      { value: 'esp32', label: t('connect.esp32') },
    ];
    return html`
      <ol>
        <li>
          <h3>${t('connect.try')}</h3>
          <p class="muted">${t('connect.tryHint')}</p>
          <fs-snippet .text=${sampleCommand(broker)}></fs-snippet>
        </li>
        ${mayBeEmbedded ? this.renderNetworkStep() : nothing}
        <li>
          <h3>${t('connect.setUp')}</h3>
          <fs-segmented
            label=${t('connect.kind')}
            .options=${kinds}
            .value=${this.kind}
            @change=${(event: CustomEvent<DeviceKind>) => (this.kind = event.detail)}
          ></fs-segmented>
          <dl class="facts">
            ${settingsFor(this.kind, broker).map(
              ([name, value]) =>
                html`<dt>${t(name)}</dt>
                  <dd>${value}</dd>`,
            )}
          </dl>
        </li>
      </ol>
    `;
  }

  override render(): TemplateResult {
    const ways = [
      { value: 'broker', label: t('connect.viaBroker') },
      { value: 'radio', label: t('connect.viaRadio') },
    ];
    return html`
      <p class="muted">${t('connect.intro')}</p>
      <div class="way">
        <fs-segmented
          label=${t('connect.way')}
          .options=${ways}
          .value=${this.way}
          @change=${(event: CustomEvent<Way>) => (this.way = event.detail)}
        ></fs-segmented>
      </div>
      ${this.way === 'radio' ? this.renderRadioSteps() : this.renderBrokerSteps()}
    `;
  }
}
