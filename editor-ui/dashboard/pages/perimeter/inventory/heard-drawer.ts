import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { InventoryDevice } from '../../../../../runtime/model/api/inventory.js';
import type { Sighting } from '../../../../../runtime/model/observation.js';
import '../../../../components/chart/chart.js';
import type { Sample, Trace } from '../../../../components/chart/samples.js';
import { baseStyles, dataStyles, emit, runEvery } from '../../../../components/index.js';
import {
  formatCoordinates,
  formatDateTime,
  formatNumber,
  formatValue,
  MINUTE,
  SECOND,
  t,
} from '../../../../i18n/index.js';
import { hrefTo } from '../../../router.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { type HeardDevice, useHeardDevice } from '../../../store/inventory/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './label-dialog.js';
import { marksOf, radioOf } from './marks.js';
import './watch-dialog.js';

const REFRESH_MS = 5 * SECOND;
const MAX_TARGET_NAME = 80;

/** One device of the inventory. It fires `close`. */
@customElement('fs-heard-drawer')
export class HeardDrawer extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        --chart-height: 180px;
        display: contents;
      }
      .row {
        flex-wrap: wrap;
      }
    `,
  ];

  @property() deviceId = '';
  private readonly heard = useHeardDevice(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);
  @state() private dialog?: 'label' | 'watch';

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => {
      if (!this.heard.state.loading && !this.heard.state.error) this.load();
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('deviceId')) this.load();
  }

  private load(): void {
    void this.heard.load(this.deviceId);
  }

  private tracesOf(sightings: Sighting[]): Trace[] {
    const byDetector = new Map<string, Sample[]>();
    for (const { receiver, time, rssi } of sightings)
      if (rssi !== undefined) byDetector.set(receiver, [[time, rssi], ...(byDetector.get(receiver) ?? [])]);
    return [...byDetector.keys()]
      .sort()
      .map((id) => ({ label: deviceName(this.devices.state, id), unit: 'dBm', points: byDetector.get(id)! }));
  }

  private renderFacts(device: InventoryDevice): TemplateResult {
    const { mac, vendor, names, ssids, tags, hits, rssi, firstSeen, lastSeen, detector, place } = device;
    const facts = [
      [t('inventory.address'), mac],
      [t('inventory.vendor'), vendor],
      [t('inventory.radio'), radioOf(device)],
      [t('inventory.names'), names.join(', ')],
      [t('inventory.ssids'), ssids.join(', ')],
      [t('inventory.tags'), tags.join(', ')],
      [t('inventory.hits'), formatNumber(hits)],
      ...(['last', 'max', 'mean', 'min'] as const).map((name) => [
        t(`inventory.rssi.${name}`),
        rssi && formatValue(rssi[name], 'dBm'),
      ]),
      [t('inventory.firstSeen'), formatDateTime(firstSeen)],
      [t('inventory.lastSeen'), formatDateTime(lastSeen)],
      [t('inventory.detector'), detector && deviceName(this.devices.state, detector)],
      [t(`inventory.place.${place?.of ?? 'detector'}`), place && formatCoordinates(place)],
    ];
    return html`<dl class="facts">
      ${facts
        .filter(([, text]) => text)
        .map(
          ([label, text]) =>
            html`<dt>${label}</dt>
              <dd>${text}</dd>`,
        )}
    </dl>`;
  }

  private renderActions({ id, name, target }: InventoryDevice): TemplateResult {
    const promote = (): void => void succeeded(this.heard.makeTarget(id, name?.slice(0, MAX_TARGET_NAME)));
    return html`<div class="row">
      ${
        target
          ? html`<fs-button icon="target" href=${hrefTo('/perimeter', { view: 'targets', target: id })}
              >${t('inventory.openTarget')}</fs-button
            >`
          : html`<fs-button icon="target" variant="primary" @click=${promote}
              >${t('inventory.makeTarget')}</fs-button
            >`
      }
      <fs-button icon="eye" @click=${() => (this.dialog = 'watch')}>${t('inventory.watch')}</fs-button>
      <fs-button
        icon="edit"
        label=${t('inventory.label')}
        @click=${() => (this.dialog = 'label')}
      ></fs-button>
    </div>`;
  }

  private renderDevice({ device, sightings }: HeardDevice): TemplateResult {
    const traces = this.tracesOf(sightings);
    const marks = marksOf(device);
    const span = { from: (sightings.at(-1)?.time ?? 0) - MINUTE, to: device.lastSeen + MINUTE };
    return html`<div class="stack">
      ${marks.length > 0 ? html`<div class="row">${marks}</div>` : nothing}
      ${may(this.session.state, 'operator') ? this.renderActions(device) : nothing}
      ${
        traces.length > 0
          ? html`<fs-card heading=${t('inventory.history')}
              ><fs-chart label=${t('inventory.history')} .traces=${traces} .span=${span}></fs-chart
            ></fs-card>`
          : nothing
      }
      <fs-card>${this.renderFacts(device)}</fs-card>
    </div>`;
  }

  private renderDialog(device: InventoryDevice): TemplateResult | typeof nothing {
    const close = (): void => (this.dialog = undefined);
    if (this.dialog === 'watch')
      return html`<fs-watch-dialog .device=${device} @close=${close}></fs-watch-dialog>`;
    return this.dialog ? html`<fs-heard-label .device=${device} @close=${close}></fs-heard-label>` : nothing;
  }

  override render(): TemplateResult {
    const { shown, error } = this.heard.state;
    const current = shown?.device.id === this.deviceId ? shown : undefined;
    const heading = current?.device.name ?? deviceName(this.devices.state, this.deviceId);
    return html`<fs-drawer heading=${heading} @close=${() => emit(this, 'close')}>
        ${error ? html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>` : nothing}
        ${current ? this.renderDevice(current) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
      </fs-drawer>
      ${current ? this.renderDialog(current.device) : nothing}`;
  }
}
