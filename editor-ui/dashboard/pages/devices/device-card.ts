import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, dataStyles } from '../../../components/index.js';
import { formatValue, t } from '../../../i18n/index.js';
import { cardLinesOf, isCardColor } from '../../device/card-lines.js';
import { statusBadge } from '../../device/status.js';
import { subtitleOf, valuesOf } from '../../device/summary.js';
import type { DeviceStatus } from '../../store/devices/index.js';

const SHOWN_VALUES = 3;
const SHOWN_TAGS = 2;

@customElement('fs-device-card')
export class DeviceCard extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      article {
        position: relative;
        display: grid;
        grid-template: auto 1fr auto / minmax(0, 1fr);
        gap: var(--space-3);
        height: 100%;
        padding: var(--space-4);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-card);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-card);
        transition: border-color 0.12s;
      }
      article:hover {
        border-color: var(--color-border-strong);
      }
      /* Text never takes the colour, and its lightness is held to what shows on both themes. */
      article.colored {
        --stripe: oklch(from var(--card-color) clamp(0.5, l, 0.8) c h);
        background:
          linear-gradient(to right, var(--stripe) 5px, transparent 5px),
          color-mix(in srgb, var(--stripe) 6%, var(--color-bg-surface));
      }
      h2 {
        font-size: 15px;
      }
      dl {
        display: grid;
        grid-template-columns: repeat(3, minmax(0, 1fr));
        gap: var(--space-3);
      }
      dl.paired {
        grid-template-columns: repeat(2, minmax(0, 1fr));
        gap: var(--space-2) var(--space-3);
      }
      dd {
        font-size: var(--text-large);
        font-weight: 500;
      }
      footer {
        --icon-size: 14px;
        height: 22px;
      }
      footer fs-badge {
        flex: 1 1 0;
        max-width: max-content;
      }
      footer fs-badge:first-of-type {
        margin-left: auto;
      }
      .signal {
        gap: var(--space-1);
        white-space: nowrap;
        flex: none;
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  @property() status: DeviceStatus = 'unknown';
  @property() href = '';

  private renderValues(): TemplateResult {
    const chosen = cardLinesOf(this.device, this.status);
    const values = chosen.length > 0 ? chosen : valuesOf(this.device, SHOWN_VALUES);
    if (values.length === 0) return html`<p class="muted small">${t('devices.noValues')}</p>`;
    return html`<dl class=${chosen.length > 0 ? 'paired' : ''}>
      ${values.map(
        ({ label, text }) =>
          html`<div>
            <dt class="muted small truncate">${label}</dt>
            <dd class="numeric truncate">${text}</dd>
          </div>`,
      )}
    </dl>`;
  }

  override render(): TemplateResult {
    const { name, tags, lastSeen, heardBy, hidden, card } = this.device;
    const rssi = heardBy[0]?.rssi;
    const color = card?.color && isCardColor(card.color) ? card.color : undefined;
    return html`<article class=${color ? 'colored' : ''} style=${styleMap({ '--card-color': color })}>
      <header>
        <div class="row">
          <h2 class="grow truncate"><a class="cover" href=${this.href} title=${name}>${name}</a></h2>
          ${statusBadge(this.status)}
        </div>
        <p class="muted small truncate">${subtitleOf(this.device)}</p>
      </header>
      ${this.renderValues()}
      <footer class="row muted small">
        <fs-age .time=${lastSeen}></fs-age>
        ${rssi === undefined ? nothing : html`<span class="signal row"><fs-icon name="signal"></fs-icon>${formatValue(rssi, 'dBm')}</span>`}
        ${hidden ? html`<fs-badge icon="hidden">${t('device.hidden')}</fs-badge>` : nothing}
        ${tags.slice(0, SHOWN_TAGS).map((tag) => html`<fs-badge>${tag}</fs-badge>`)}
        ${tags.length > SHOWN_TAGS ? `+${tags.length - SHOWN_TAGS}` : nothing}
      </footer>
    </article>`;
  }
}
