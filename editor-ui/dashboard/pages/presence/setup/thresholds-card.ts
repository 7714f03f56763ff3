import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { SignalSpread } from '../../../../../runtime/model/api/presence.js';
import type { Thresholds } from '../../../../../runtime/model/presence.js';
import { baseStyles, now } from '../../../../components/index.js';
import '../../../../components/number-field.js';
import { formatValue, MINUTE, t, unitSymbol } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { usePlace } from '../../../router.js';
import { usePresence } from '../../../store/presence/index.js';
import { cardStyles } from '../card-styles.js';
import { RANGES } from '../periods.js';
import { chosenScanner } from '../scanner-select.js';
import { zoneName, zoneOf, ZONES, zoneStyles } from '../zones.js';
import { SettingsDraft } from './settings-draft.js';
import './signal-spread.js';

const DEFAULTS: Thresholds = { nearDbm: -60, mediumDbm: -75 };
const [WEAKEST, STRONGEST] = [-127, -1];

const sumOf = (bins: SignalSpread['bins']): number =>
  bins.reduce((sum, { detections }) => sum + detections, 0);

@customElement('fs-zone-thresholds')
export class ThresholdsCard extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    zoneStyles,
    css`
      .shares {
        display: grid;
        grid-template-columns: repeat(3, minmax(0, 1fr));
        gap: var(--space-3);
      }
      .shares li {
        display: grid;
        align-content: start;
        justify-items: center;
        text-align: center;
      }
      .fields > fs-number {
        flex-basis: 40%;
        max-width: 180px;
      }
    `,
  ];

  private readonly presence = usePresence(this);
  private readonly draft = new SettingsDraft(this);
  private readonly loader = keepLoaded(
    this,
    MINUTE,
    () => this.presence.loadSignals({ ...RANGES.week(now()), scanner: chosenScanner() }),
    chosenScanner,
  );

  constructor() {
    super();
    usePlace(this);
  }

  /** Undefined while the fields hold no sound pair. */
  private get typed(): Thresholds | undefined {
    const { nearDbm = NaN, mediumDbm = NaN } = this.draft.value;
    return mediumDbm >= WEAKEST && nearDbm > mediumDbm && nearDbm <= STRONGEST
      ? { nearDbm, mediumDbm }
      : undefined;
  }

  private renderSpread({ bins }: SignalSpread, thresholds: Thresholds): TemplateResult {
    const total = sumOf(bins);
    if (total === 0) return html`<fs-notice tone="neutral">${t('presenceSetup.noSignals')}</fs-notice>`;
    const shares = [...ZONES].reverse().map((zone) => {
      const count = sumOf(bins.filter(({ rssi }) => zoneOf(rssi, thresholds) === zone));
      return html`<li>
        ${zoneName(zone)}
        <strong class="figure">${formatValue(Math.round((100 * count) / total), '%')}</strong>
        <span class="muted small">${t('presenceSetup.detections', { count })}</span>
      </li>`;
    });
    return html`<fs-signal-spread
        .bins=${bins}
        .value=${thresholds}
        @change=${({ detail }: CustomEvent<Thresholds>) => this.draft.change(detail)}
      ></fs-signal-spread>
      <ul class="shares">
        ${shares}
      </ul>`;
  }

  private renderField(name: keyof Thresholds): TemplateResult {
    return html`<fs-number
      required
      integer
      label=${t(`presenceSetup.${name}`)}
      unit=${unitSymbol('dBm')}
      min=${WEAKEST}
      max=${STRONGEST}
      .value=${this.draft.value[name]}
      @change=${this.draft.setter(name)}
    ></fs-number>`;
  }

  override render(): TemplateResult {
    const { signals, settings, errors } = this.presence.state;
    const { nearDbm = NaN, mediumDbm = NaN } = this.draft.value;
    const crossed = nearDbm <= mediumDbm;
    return html`<fs-card heading=${t('presenceSetup.thresholds')}>
      <form class="stack" @submit=${this.draft.submit}>
        <p class="muted">${t('presenceSetup.thresholdsHint')}</p>
        ${this.loader.status(signals, errors.signals)}
        ${signals && settings ? this.renderSpread(signals, this.typed ?? settings) : nothing}
        <div class="fields">
          ${this.renderField('mediumDbm')}${this.renderField('nearDbm')}${this.draft.saveButton(!crossed)}
          <fs-button variant="ghost" @click=${() => this.draft.change(DEFAULTS)}
            >${t('presenceSetup.defaults')}</fs-button
          >
          <fs-button variant="ghost" ?hidden=${!this.draft.dirty} @click=${() => this.draft.discard()}
            >${t('common.cancel')}</fs-button
          >
        </div>
        ${crossed ? html`<fs-notice>${t('presenceSetup.crossed')}</fs-notice>` : nothing}
      </form>
    </fs-card>`;
  }
}
