import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { PresenceCount, Tally } from '../../../../../runtime/model/api/presence.js';
import type { Span } from '../../../../components/chart/samples.js';
import { baseStyles, dataStyles, now } from '../../../../components/index.js';
import '../../../../components/span-fields.js';
import { formatNumber, SECOND, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { replaceQuery, usePlace } from '../../../router.js';
import { usePresence } from '../../../store/presence/index.js';
import type { Scope } from '../../../store/presence/types.js';
import { may, useSession } from '../../../store/session/index.js';
import { cardStyles } from '../card-styles.js';
import { parseRange, type Range, RANGE_NAMES, type RangeName, rangeText, spanOf } from '../periods.js';
import { chosenScanner } from '../scanner-select.js';
import { dbm, zoneName, ZONES, zoneStyles } from '../zones.js';

const CUSTOM = 'custom';

/** The totals of a time range, and its export. */
@customElement('fs-presence-range')
export class RangeCard extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    dataStyles,
    zoneStyles,
    css`
      table :is(th, td):is(:first-child, :last-child, .end) {
        padding: var(--space-2) 0;
      }
      tbody tr:last-child {
        font-weight: 600;
      }
      @media (max-width: 767px) {
        fs-select {
          flex: 1 0 70%;
        }
      }
      .stack {
        gap: var(--space-2);
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly presence = usePresence(this);
  private readonly session = useSession(this);
  private readonly loader = keepLoaded(
    this,
    15 * SECOND,
    () => this.presence.loadRange(this.scope),
    () => [this.range, chosenScanner(), this.presence.state.settings],
  );

  private get range(): Range {
    return parseRange(this.place.param('range'));
  }

  private get scope(): Scope {
    return { ...spanOf(this.range, now()), scanner: chosenScanner() };
  }

  private choose(range: Range | typeof CUSTOM): void {
    replaceQuery({ range: rangeText(range === CUSTOM ? this.scope : range) });
  }

  private download(): void {
    Object.assign(document.createElement('a'), {
      href: this.presence.csvUrl(this.scope),
      download: '',
    }).click();
  }

  private renderRow(name: unknown, { people, devices, detections, meanRssi }: Tally): TemplateResult {
    return html`<tr>
      <td>${name}</td>
      <td class="end">${formatNumber(people)}</td>
      <td class="end">${formatNumber(devices)}</td>
      <td class="end">${formatNumber(detections)}</td>
      <td class="end desktop-only">${meanRssi === null ? '–' : dbm(Math.round(meanRssi))}</td>
    </tr>`;
  }

  private renderCount({ watched, zones, total }: PresenceCount): TemplateResult {
    if (!watched)
      return html`<fs-empty-state
        icon="hidden"
        heading=${t('presence.unknown')}
        description=${t('presence.unwatched')}
      ></fs-empty-state>`;
    return html`<table class="numeric">
        <thead>
          <tr>
            <th>${t('presence.zone')}</th>
            <th class="end">${t('presence.people')}</th>
            <th class="end">${t('shell.devices')}</th>
            <th class="end">${t('presence.detections')}</th>
            <th class="end desktop-only">${t('presence.meanSignal')}</th>
          </tr>
        </thead>
        <tbody>
          ${ZONES.map((zone) => this.renderRow(zoneName(zone), zones[zone]))}
          ${this.renderRow(t('presence.all'), total)}
        </tbody>
      </table>
      <p class="muted small">${t('presence.rangeHint')}</p>`;
  }

  override render(): TemplateResult {
    const { range } = this;
    const { range: count, errors } = this.presence.state;
    const named = typeof range === 'string';
    return html`<fs-card wrap heading=${t('presence.seen')}>
      <fs-select
        slot="actions"
        compact
        label=${t('charts.range')}
        .options=${([...RANGE_NAMES, CUSTOM] as const).map((value) => ({ value, label: t(`presence.range.${value}`) }))}
        .value=${named ? range : CUSTOM}
        @change=${({ detail }: CustomEvent<RangeName>) => this.choose(detail)}
      ></fs-select>
      ${may(this.session.state, 'analyst') ? html`<fs-button slot="actions" icon="download" label=${t('charts.csv')} @click=${this.download}></fs-button>` : nothing}
      <div class="stack">
        ${named ? nothing : html`<fs-span-fields compact .value=${range} @change=${({ detail }: CustomEvent<Span>) => this.choose(detail)}></fs-span-fields>`}
        ${this.loader.status(count, errors.range)}
        ${count && !errors.range ? this.renderCount(count) : nothing}
      </div>
    </fs-card>`;
  }
}
