import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { Advice, ExpectedError } from '../../../../../runtime/model/api/advice.js';
import type { TrackingSite } from '../../../../../runtime/model/tracking.js';
import { baseStyles, dataStyles } from '../../../../components/index.js';
import type { MapView } from '../../../../components/map/map.js';
import { formatCoordinates, formatDistance, t } from '../../../../i18n/index.js';
import { useAdvice } from '../../../store/advice/index.js';
import { AdviceLayer, BADGE_STYLE } from './advice-layer.js';
import { errorAt, SCALE_TOKENS, SHADING_OPACITY } from './scale.js';

/** Two for the position and one for the unknown power leave none to spare. */
const FEW_RECEIVERS = 3;

/** Shades the site by the accuracy that its receivers allow, and lists where one more would help most. */
@customElement('fs-advice-panel')
export class AdvicePanel extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        padding: var(--space-4);
      }
      section {
        display: grid;
        gap: var(--space-2);
      }
      .ramp {
        height: 12px;
        border-radius: var(--radius-round);
      }
      .ticks {
        justify-content: space-between;
      }
      table {
        table-layout: auto;
      }
      table :is(th, td):nth-child(n) {
        padding: var(--space-2) var(--space-1);
      }
      td {
        white-space: nowrap;
      }
      tbody tr {
        height: 48px;
      }
      .gain {
        color: var(--color-ok);
      }
      .cover {
        text-align: start;
      }
      fs-copy-button {
        position: relative;
      }
      fs-spinner {
        margin: var(--space-8) auto;
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) site?: TrackingSite;

  private readonly store = useAdvice(this);
  private readonly layer = new AdviceLayer();
  private askedAbout = '';
  private framedSite?: string;

  private get advice(): Advice | undefined {
    const { advice } = this.store.state;
    return advice && advice.site === this.site?.id ? advice : undefined;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.layer.remove();
  }

  protected override willUpdate(): void {
    if (!this.site) return;
    // The site arrives anew every few seconds, mostly with the same geometry.
    const { id, exponent, receivers } = this.site;
    const geometry = JSON.stringify([id, exponent.toFixed(1), receivers.map(({ lat, lon }) => [lat, lon])]);
    if (geometry === this.askedAbout) return;
    this.askedAbout = geometry;
    void this.store.load(id);
  }

  protected override updated(): void {
    if (this.isConnected) this.view.leaflet?.addLayer(this.layer);
    const { advice } = this;
    this.layer.show(advice);
    if (advice && advice.site !== this.framedSite) this.frame(advice);
  }

  /** Suggestions may lie outside the receivers, to which the page fits the map. */
  private frame({ site, suggestions, outline }: Advice): void {
    this.framedSite = site;
    const shown = this.view.leaflet?.getBounds();
    if (suggestions.some(({ lat, lon }) => !shown?.contains([lat, lon]))) this.view.fit(outline);
  }

  private renderLegend({ rangeM }: Advice): TemplateResult {
    const background = `linear-gradient(to right, ${SCALE_TOKENS.map((token) => `var(${token})`).join()})`;
    return html`<section>
      <h3>${t('advice.expected')}</h3>
      <div class="ramp" style=${styleMap({ background, opacity: SHADING_OPACITY })}></div>
      <div class="ticks row small muted numeric">
        ${[0, 0.5, 1].map((share) => html`<span>${formatDistance(errorAt(rangeM, share))}</span>`)}
      </div>
    </section>`;
  }

  private renderErrors(errors: ExpectedError, before = errors): TemplateResult[] {
    return (['medianM', 'p90M'] as const).map((measure) => {
      const gain = Math.round(100 * (1 - errors[measure] / before[measure]));
      return html`<td class="end numeric">
        ${formatDistance(errors[measure])}
        ${gain > 0 ? html`<div class="gain small">−${gain}%</div>` : nothing}
      </td>`;
    });
  }

  private renderSuggestions({ now, suggestions }: Advice): TemplateResult {
    const rows = suggestions.map(
      (place, index) =>
        html`<tr>
          <td>
            <div class="row">
              <button
                class="cover"
                aria-label=${t('advice.show', { number: index + 1 })}
                @click=${() => this.layer.pointOut(index)}
              >
                <span style=${styleMap(BADGE_STYLE)}>${index + 1}</span>
              </button>
              <span class="small muted numeric">${place.lat.toFixed(5)}<br />${place.lon.toFixed(5)}</span>
              <fs-copy-button text=${formatCoordinates(place)}></fs-copy-button>
            </div>
          </td>
          ${this.renderErrors(place.after, now)}
        </tr>`,
    );
    return html`<section>
      <h3>${t('advice.suggestions')}</h3>
      <table>
        <thead>
          <tr>
            <th>${t('advice.place')}</th>
            <th class="end">${t('advice.median')}</th>
            <th class="end">${t('advice.worst')}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td>${t('advice.now')}</td>
            ${this.renderErrors(now)}
          </tr>
          ${rows}
        </tbody>
      </table>
      <p class="small muted">${t('advice.alternatives')}</p>
    </section>`;
  }

  override render(): TemplateResult {
    const { site, advice } = this;
    const { error } = this.store.state;
    if (!site)
      return html`<fs-empty-state
        icon="target"
        heading=${t('advice.empty')}
        description=${t('advice.emptyHint')}
      ></fs-empty-state>`;
    if (error)
      return html`<fs-load-error message=${error} @retry=${() => this.store.load(site.id)}></fs-load-error>`;
    if (!advice) return html`<fs-spinner></fs-spinner>`;
    return html`<div class="stack">
      ${site.receivers.length <= FEW_RECEIVERS ? html`<fs-notice tone="warn">${t('advice.few')}</fs-notice>` : nothing}
      ${this.renderLegend(advice)}
      <p class="small muted">${t('advice.caveat')}</p>
      ${this.renderSuggestions(advice)}
    </div>`;
  }
}
