import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { CalibrationDevice } from '../../../../../runtime/model/api/presence.js';
import { baseStyles } from '../../../../components/index.js';
import { formatDuration, formatNumber, t } from '../../../../i18n/index.js';
import { dbm } from '../zones.js';

const BANDS = [
  { name: 'under1', fromDbm: -50 },
  { name: '1to2', fromDbm: -60 },
  { name: '2to4', fromDbm: -70 },
  { name: '4to8', fromDbm: -80 },
  { name: 'over8', fromDbm: -Infinity },
] as const;
type Band = (typeof BANDS)[number];

const MAX_PER_BAND = 6;

const bandOf = ({ last }: CalibrationDevice): Band => BANDS.find(({ fromDbm }) => last >= fromDbm)!;

/** Devices by rough distance, each where it was last heard. */
@customElement('fs-signal-bands')
export class SignalBands extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
        gap: var(--space-2);
      }
      section {
        padding: var(--space-3);
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
      li {
        margin-top: var(--space-2);
        padding: 6px var(--space-2);
        border-radius: var(--radius-small);
        background: var(--color-bg-surface);
      }
      .more {
        margin-top: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) devices: readonly CalibrationDevice[] = [];

  private renderDevice({ label, last, mean, min, max, count, dwellMs }: CalibrationDevice): TemplateResult {
    return html`<li class="small numeric">
      <p class="row"><span class="grow truncate mono">${label}</span><strong>${dbm(last)}</strong></p>
      <p class="muted" ?hidden=${count < 2}>
        ${t('presenceSetup.signalRange', { mean: Math.round(mean), min, max })}
      </p>
      <p class="muted" ?hidden=${count < 2}>
        ${t('presenceSetup.readings', { count })} · ${formatDuration(dwellMs)}
      </p>
    </li>`;
  }

  private renderBand(band: Band): TemplateResult {
    const devices = this.devices.filter((device) => bandOf(device) === band);
    const name = t(`presenceSetup.band.${band.name}`);
    const more = devices.length - MAX_PER_BAND;
    return html`<section aria-label=${name}>
      <h3 class="row">
        <span class="grow">${name}</span><span class="muted numeric">${formatNumber(devices.length)}</span>
      </h3>
      <ul>
        ${devices.slice(0, MAX_PER_BAND).map((device) => this.renderDevice(device))}
      </ul>
      ${more > 0 ? html`<p class="more muted small">${t('presenceSetup.more', { count: more })}</p>` : nothing}
    </section>`;
  }

  override render(): TemplateResult {
    return html`${BANDS.map((band) => this.renderBand(band))}`;
  }
}
