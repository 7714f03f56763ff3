import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { InventoryDevice } from '../../../../../runtime/model/api/inventory.js';
import { baseStyles, dataStyles } from '../../../../components/index.js';
import { formatNumber, formatValue, t } from '../../../../i18n/index.js';
import { hrefWith } from '../../../router.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { marksOf, radioOf } from './marks.js';

@customElement('fs-inventory-table')
export class InventoryTable extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        container-type: inline-size;
      }
      .radio,
      .heard {
        width: 152px;
      }
      .hits {
        width: 80px;
      }
      .signal {
        width: 100px;
        padding-inline: 0 var(--space-3);
        white-space: nowrap;
      }
      fs-badge {
        flex: none;
      }
      @container (max-width: 860px) {
        .radio,
        .hits {
          display: none;
        }
      }
      @container (max-width: 600px) {
        .vendor {
          display: none;
        }
        .signal {
          width: 76px;
          padding: 0;
        }
        .heard {
          width: 116px;
          padding-inline-start: 0;
        }
      }
    `,
  ];

  @property({ attribute: false }) devices: InventoryDevice[] = [];
  private readonly known = useDevices(this);

  private renderRow(device: InventoryDevice): TemplateResult {
    const { id, mac, name, ssids, vendor, hits, rssi, lastSeen, detector } = device;
    const asksFor = ssids[0] && t('inventory.asksFor', { ssid: ssids[0] });
    return html`<tr>
      <td>
        <p class="mono truncate"><a class="cover" href=${hrefWith({ heard: id })}>${mac}</a></p>
        <p class="muted small truncate">${name ?? asksFor}</p>
      </td>
      <td class="vendor">
        <div class="row">${marksOf(device)}<span class="truncate">${vendor}</span></div>
      </td>
      <td class="radio muted truncate">${radioOf(device)}</td>
      <td class="hits end numeric">${formatNumber(hits)}</td>
      <td class="signal end numeric">${formatValue(rssi?.last, 'dBm')}</td>
      <td class="heard end">
        <p class="truncate"><fs-age .time=${lastSeen}></fs-age></p>
        <p class="muted small truncate">${detector && deviceName(this.known.state, detector)}</p>
      </td>
    </tr>`;
  }

  override render(): TemplateResult {
    return html`<table>
      <thead>
        <tr>
          <th>${t('inventory.device')}</th>
          <th class="vendor">${t('inventory.vendor')}</th>
          <th class="radio">${t('inventory.radio')}</th>
          <th class="hits end">${t('inventory.hits')}</th>
          <th class="signal end">${t('inventory.signal')}</th>
          <th class="heard end">${t('inventory.lastSeen')}</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(
          this.devices,
          ({ id }) => id,
          (device) => this.renderRow(device),
        )}
      </tbody>
    </table>`;
  }
}
