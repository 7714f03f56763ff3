import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { currentUnits, formatDistance, formatValue, t, unitOf } from '../../../../i18n/index.js';
import { terrainNotes } from '../terrain-notes.js';
import type { Outcome } from './calculation.js';
import { rangeM } from './model/link-budget.js';
import { cellSideM } from './model/raster.js';
import { CHEQUER, FULL_MARGIN_DB, OPACITY, REACH_TOKENS } from './prediction-layer.js';

function formatArea(squareMetres: number): string {
  const value = squareMetres / unitOf('distance').size ** 2;
  return t(`propagation.area.${currentUnits()}`, {
    value: value >= 100 ? Math.round(value) : Number(value.toPrecision(3)),
  });
}

function warningsOf({ settings, warnings }: Outcome): string[] {
  return settings.useTerrain === 'off' ? [t('propagation.noTerrain')] : warnings;
}

/** What the picture leaves out. */
function limitsOf({ settings, prediction, terrainSpacingM }: Outcome): string {
  const size = (metres: number): { size: string } => ({ size: formatDistance(Math.round(metres)) });
  const sentences = [
    prediction.areasM2.unknown > 0 && t('propagation.gaps'),
    rangeM(settings) > settings.maxDistanceM &&
      t('propagation.cutShort', { distance: formatDistance(settings.maxDistanceM) }),
    t('propagation.cellSize', size(cellSideM(prediction.raster))),
    terrainSpacingM && t('propagation.terrainSpacing', size(terrainSpacingM)),
  ];
  return sentences.filter(Boolean).join(' ');
}

/** The legend of a prediction, with its areas. It fires `shade` with whether to shade by margin. */
@customElement('fs-coverage-outcome')
export class OutcomePanel extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host,
      ul {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-2);
      }
      strong {
        font-size: var(--text-large);
      }
      .swatch {
        flex: none;
        width: 24px;
        height: 14px;
        border-radius: 3px;
        background: var(--color);
        opacity: ${OPACITY.boldest};
      }
      .several {
        mask: repeating-conic-gradient(black 0 25%, rgb(0 0 0 / ${CHEQUER}) 0 50%) 0 0 / 7px 7px;
      }
      .unknown {
        background: repeating-linear-gradient(135deg, var(--color) 0 2px, transparent 2px 5px);
      }
      .ramp {
        height: 10px;
        border-radius: var(--radius-round);
        background: var(--color-reach-one);
        mask: linear-gradient(to right, rgb(0 0 0 / ${OPACITY.faintest}), rgb(0 0 0 / ${OPACITY.boldest}));
      }
    `,
  ];

  @property({ attribute: false }) outcome!: Outcome;
  @property({ type: Boolean }) shaded = false;

  private renderReach(reach: keyof typeof REACH_TOKENS): TemplateResult | typeof nothing {
    const { masts, prediction } = this.outcome;
    if (prediction.areasM2[reach] === 0) return nothing;
    const label =
      reach === 'one' && masts.length === 1 ? 'only' : reach === 'all' && masts.length === 2 ? 'both' : reach;
    return html`<li class="row">
      <span class="swatch ${reach}" style=${styleMap({ '--color': `var(${REACH_TOKENS[reach]})` })}></span>
      <span class="grow">${t(`propagation.reach.${label}`)}</span>
      <span class="muted numeric">${formatArea(prediction.areasM2[reach])}</span>
    </li>`;
  }

  private renderRamp(): TemplateResult {
    return html`<div class="row muted small">
      ${formatValue(0, 'dB')}<span class="ramp grow"></span>≥ ${formatValue(FULL_MARGIN_DB, 'dB')}
    </div>`;
  }

  override render(): TemplateResult {
    const { prediction, provenance } = this.outcome;
    const { one, several, all, unknown } = prediction.areasM2;
    return html`
      <p class="row" role="status">
        <span class="grow">${t(unknown > 0 ? 'propagation.coveredKnown' : 'propagation.covered')}</span>
        <strong class="numeric">${formatArea(one + several + all)}</strong>
      </p>
      <ul>
        ${(['one', 'several', 'all', 'unknown'] as const).map((reach) => this.renderReach(reach))}
      </ul>
      <p class="muted small">${limitsOf(this.outcome)}</p>
      ${warningsOf(this.outcome).map((text) => html`<fs-notice tone="warn"><span class="wrap">${text}</span></fs-notice>`)}
      ${terrainNotes(provenance)}
      <fs-switch
        label=${t('propagation.shade')}
        .checked=${this.shaded}
        @change=${({ detail }: CustomEvent<boolean>) => emit(this, 'shade', detail)}
      ></fs-switch>
      ${this.shaded ? this.renderRamp() : nothing}
    `;
  }
}
