import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, dataStyles, now } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { statusBadge } from '../../device/status.js';
import { subtitleOf, valuesOf } from '../../device/summary.js';
import { deviceHref } from '../../router.js';
import { statusAt } from '../../store/devices/index.js';

const SHOWN_VALUES = 3;

function renderRow(device: Entity): TemplateResult {
  return html`<tr>
    <td>
      <h3 class="truncate">
        <a class="cover" href=${deviceHref(device.id)} title=${device.name}>${device.name}</a>
      </h3>
      <p class="muted small truncate">${[subtitleOf(device), ...device.tags].join(' · ')}</p>
    </td>
    <td class="desktop-only">
      <dl>
        ${valuesOf(device, SHOWN_VALUES).map(
          ({ label, text }) =>
            html`<div>
              <dt class="muted small truncate">${label}</dt>
              <dd class="numeric truncate">${text}</dd>
            </div>`,
        )}
      </dl>
    </td>
    <td class="desktop-only muted"><fs-age .time=${device.lastSeen}></fs-age></td>
    <td class="end">${statusBadge(statusAt(device, now()))}</td>
  </tr>`;
}

@customElement('fs-device-table')
export class DeviceTable extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      .narrow {
        width: 144px;
      }
      dl {
        display: grid;
        grid-template-columns: repeat(3, minmax(0, 1fr));
        gap: var(--space-3);
      }
    `,
  ];

  @property({ attribute: false }) devices: Entity[] = [];

  override render(): TemplateResult {
    return html`<table>
      <thead>
        <tr>
          <th>${t('devices.name')}</th>
          <th class="desktop-only">${t('devices.values')}</th>
          <th class="narrow desktop-only">${t('devices.lastSeen')}</th>
          <th class="narrow end">${t('devices.status')}</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(this.devices, ({ id }) => id, renderRow)}
      </tbody>
    </table>`;
  }
}
