import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { PresenceCount } from '../../../../../runtime/model/api/presence.js';
import '../../../../components/chart/bars.js';
import type { Bar } from '../../../../components/chart/bars.js';
import { baseStyles, now } from '../../../../components/index.js';
import { currentLocale, formatDate, SECOND, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { replaceQuery, usePlace } from '../../../router.js';
import { type Trend, usePresence } from '../../../store/presence/index.js';
import { cardStyles } from '../card-styles.js';
import { HISTOGRAMS } from '../periods.js';
import { chosenScanner } from '../scanner-select.js';
import { zoneName, ZONES, zoneStyles, zoneToken } from '../zones.js';

const KINDS = ['hour', 'today', 'week'] as const;

const clockTime = (time: number): string =>
  new Date(time).toLocaleString(currentLocale(), { timeStyle: 'short', hourCycle: 'h23' });

function barOf({ from, to, watched, zones }: PresenceCount, daily: boolean): Bar {
  const names = daily
    ? { label: new Date(from).toLocaleString(currentLocale(), { weekday: 'short' }), title: formatDate(from) }
    : { label: clockTime(from), title: `${clockTime(from)}–${clockTime(to)}` };
  if (!watched) return { ...names, parts: [], gap: from > now() ? undefined : t('presence.gap') };
  const parts = ZONES.map((zone) => ({
    label: t(`presence.zone.${zone}`),
    token: zoneToken(zone),
    value: zones[zone].devices,
  }));
  return { ...names, parts };
}

@customElement('fs-presence-histogram')
export class HistogramCard extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    zoneStyles,
    css`
      .toolbar {
        gap: var(--space-1) var(--space-4);
        margin-top: var(--space-3);
      }
      .gap {
        outline: 1px solid var(--color-border-strong);
        background: repeating-linear-gradient(135deg, var(--color-border-strong) 0 1px, transparent 0 3px);
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly presence = usePresence(this);
  private readonly loader = keepLoaded(
    this,
    15 * SECOND,
    () => this.load(),
    () => [this.kind, chosenScanner(), this.presence.state.settings],
  );

  private get kind(): (typeof KINDS)[number] {
    return KINDS.find((kind) => kind === this.place.param('histogram')) ?? 'today';
  }

  private load(): Promise<void> {
    const { span, step } = HISTOGRAMS[this.kind];
    return this.presence.loadHistogram({ ...span(Math.floor(now())), scanner: chosenScanner() }, step);
  }

  private renderBars({ periods, step }: Trend): TemplateResult {
    const bars = periods.map((period) => barOf(period, step === 'day'));
    return html`<fs-bars label=${t('presence.histogram')} .bars=${bars}></fs-bars>
      <div class="toolbar small">
        ${ZONES.map(zoneName)}
        <span class="row" ?hidden=${!bars.some(({ gap }) => gap)}
          ><span class="swatch gap"></span>${t('presence.gap')}</span
        >
      </div>`;
  }

  override render(): TemplateResult {
    const { histogram, errors } = this.presence.state;
    return html`<fs-card wrap heading=${t('presence.histogram')}>
      <fs-segmented
        slot="actions"
        label=${t('presence.histogramSpan')}
        .options=${KINDS.map((value) => ({ value, label: t(`presence.histogram.${value}`) }))}
        .value=${this.kind}
        @change=${({ detail }: CustomEvent<string>) => replaceQuery({ histogram: detail })}
      ></fs-segmented>
      ${this.loader.status(histogram, errors.histogram)}
      ${histogram && !errors.histogram ? this.renderBars(histogram) : nothing}
    </fs-card>`;
  }
}
