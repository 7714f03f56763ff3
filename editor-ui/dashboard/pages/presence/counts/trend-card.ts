import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import '../../../../components/chart/chart.js';
import type { Span, Trace } from '../../../../components/chart/samples.js';
import { baseStyles, now } from '../../../../components/index.js';
import { DAY, HOUR, MINUTE, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { replaceQuery, usePlace } from '../../../router.js';
import { type Trend, usePresence } from '../../../store/presence/index.js';
import { viewersZone, zoneLabel } from '../../commands/schedules/zones.js';
import { cardStyles } from '../card-styles.js';
import { parseRange, rangeText, spanOf, trendSpan } from '../periods.js';
import { chosenScanner } from '../scanner-select.js';

const STEPS = ['hour', 'day'] as const;

function traceOf({ periods, step }: Trend): Trace {
  return {
    label: t('presence.peopleEstimate'),
    unit: '',
    periodMs: step === 'day' ? DAY : HOUR,
    points: periods.filter(({ watched }) => watched).map(({ from, total }) => [from, total.people]),
  };
}

@customElement('fs-presence-trend')
export class TrendCard extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    css`
      fs-chart {
        --chart-height: 210px;
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly presence = usePresence(this);
  private readonly loader = keepLoaded(
    this,
    MINUTE,
    () =>
      this.presence.loadTrend(
        { ...trendSpan(this.span, this.step, now()), scanner: chosenScanner() },
        this.step,
      ),
    () => [this.step, this.place.param('range'), chosenScanner(), this.presence.state.settings],
  );

  private get span(): Span {
    return spanOf(parseRange(this.place.param('range')), now());
  }

  private get step(): (typeof STEPS)[number] {
    const { from, to } = this.span;
    return STEPS.find((step) => step === this.place.param('trend')) ?? (to - from > 8 * DAY ? 'day' : 'hour');
  }

  private renderChart(trend: Trend): TemplateResult {
    return html`<fs-chart
        label=${t('presence.trend')}
        .traces=${[traceOf(trend)]}
        .span=${trend.scope}
        @zoom=${({ detail }: CustomEvent<Span>) => replaceQuery({ range: rangeText(detail) })}
      ></fs-chart>
      <p class="muted small">${t('presence.trendHint', { zone: zoneLabel(viewersZone()) })}</p>`;
  }

  override render(): TemplateResult {
    const { trend, errors } = this.presence.state;
    return html`<fs-card wrap heading=${t('presence.trend')}>
      <fs-segmented
        slot="actions"
        label=${t('presence.trendStep')}
        .options=${STEPS.map((value) => ({ value, label: t(`presence.trend.${value}`) }))}
        .value=${this.step}
        @change=${({ detail }: CustomEvent<string>) => replaceQuery({ trend: detail })}
      ></fs-segmented>
      ${this.loader.status(trend, errors.trend)}
      ${trend && !errors.trend ? guard([trend], () => this.renderChart(trend)) : nothing}
    </fs-card>`;
  }
}
