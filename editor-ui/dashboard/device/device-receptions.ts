import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Reception } from '../../../runtime/model/entity.js';
import { baseStyles, dataStyles } from '../../components/index.js';
import { formatValue, t } from '../../i18n/index.js';
import { deviceHref } from '../router.js';
import { deviceName, useDevices } from '../store/devices/index.js';
import { hopsText } from './summary.js';

/** The latest reception by each receiver. Earlier ones are in the history. */
@customElement('fs-device-receptions')
export class DeviceReceptions extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      .end {
        width: 96px;
        padding-inline-start: 0;
        white-space: nowrap;
      }
    `,
  ];

  @property({ attribute: false }) receptions: Reception[] = [];
  private readonly devices = useDevices(this);

  private renderRow({ receiver, rssi, snr, hops, time }: Reception): TemplateResult {
    return html`<tr>
      <td>
        <h3 class="truncate">
          <a class="cover" href=${deviceHref(receiver)}>${deviceName(this.devices.state, receiver)}</a>
        </h3>
        <p class="muted small">
          <fs-age .time=${time}></fs-age>${hops === undefined ? nothing : ` · ${hopsText(hops)}`}
        </p>
      </td>
      <td class="end numeric">${formatValue(rssi, 'dBm')}</td>
      <td class="end numeric">${formatValue(snr, 'dB')}</td>
    </tr>`;
  }

  override render(): TemplateResult {
    if (this.receptions.length === 0) {
      return html`<fs-empty-state
        icon="signal"
        heading=${t('device.noReceptions')}
        description=${t('device.noReceptionsHint')}
      ></fs-empty-state>`;
    }
    return html`<fs-card flush
      ><table>
        <thead>
          <tr>
            <th>${t('device.receiver')}</th>
            <th class="end">${t('metrics.rssi')}</th>
            <th class="end">${t('metrics.snr')}</th>
          </tr>
        </thead>
        <tbody>
          ${this.receptions.map((reception) => this.renderRow(reception))}
        </tbody>
      </table></fs-card
    >`;
  }
}
