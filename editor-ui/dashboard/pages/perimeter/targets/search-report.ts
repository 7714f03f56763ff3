import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import { formatCoordinates, formatDistance, t } from '../../../../i18n/index.js';
import { deviceHref } from '../../../router.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import type { Hindrance, Search } from '../../../store/targets/index.js';

function ourLines({ estimate, endedAt }: Search): string[] {
  if (!estimate) return [t(endedAt ? 'targets.none' : 'targets.notYet')];
  const { accuracyM } = estimate;
  return [
    formatCoordinates(estimate),
    accuracyM === undefined ? '' : t('targets.oursRadius', { distance: formatDistance(accuracyM) }),
  ];
}

function firmwareLines({ firmware, endedAt, coordinator }: Search): string[] {
  if (!firmware) return [t(endedAt || !coordinator ? 'targets.none' : 'targets.firmwareLater')];
  const { lat, lon, uncertaintyM, confidence } = firmware;
  if (lat === undefined || lon === undefined) return [t('targets.firmwareUnplaced')];
  return [
    formatCoordinates({ lat, lon }),
    uncertaintyM === undefined ? '' : t('targets.firmwareRadius', { distance: formatDistance(uncertaintyM) }),
    confidence === undefined ? '' : t('targets.confidence', { percent: Math.round(100 * confidence) }),
  ];
}

/** A search in words: both results, what stood in their way, and who heard the target. */
@customElement('fs-search-report')
export class SearchReport extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
      /* Each bar is drawn as its circle on the map is. */
      .result {
        padding-inline-start: var(--space-3);
        border-inline-start: 3px solid var(--color-accent);
      }
      .ours {
        border-inline-start: 3px dashed var(--color-series-2);
      }
      li {
        padding-top: var(--space-1);
      }
    `,
  ];

  @property({ attribute: false }) search!: Search;

  private readonly devices = useDevices(this);

  private renderResult(whose: 'ours' | 'firmware', [first, ...rest]: string[]): TemplateResult {
    return html`<section class="result ${whose}">
      <h3>${t(`targets.${whose}`)}</h3>
      <p class="numeric">${first}</p>
      ${rest.map((line) => html`<p class="muted small">${line}</p>`)}
    </section>`;
  }

  private renderHindrance({ code, detector = '', detail }: Hindrance): TemplateResult {
    return html`<fs-notice tone="warn">
      ${t(`targets.why.${code}`, { name: deviceName(this.devices.state, detector) })}
      ${detail ? html`<p class="small wrap">${detail}</p>` : nothing}
    </fs-notice>`;
  }

  private renderDetector({ id, rssi, reports }: Search['detectors'][number]): TemplateResult {
    return html`<li class="row">
      <a class="truncate" href=${deviceHref(id)}>${deviceName(this.devices.state, id)}</a>
      <span class="grow muted small">${id === this.search.coordinator ? t('targets.leads') : nothing}</span>
      <span class="muted small numeric">${t('targets.signal', { rssi, count: reports })}</span>
    </li>`;
  }

  override render(): TemplateResult {
    const { endedAt, hindrances, apartM, detectors } = this.search;
    return html`<div class="stack">
      ${endedAt ? html`<p class="muted small">${t('targets.lastSearch')} <fs-age .time=${endedAt}></fs-age></p>` : nothing}
      ${hindrances.map((hindrance) => this.renderHindrance(hindrance))}
      ${this.renderResult('ours', ourLines(this.search))}
      ${this.renderResult('firmware', firmwareLines(this.search))}
      ${apartM === undefined ? nothing : html`<p>${t('targets.apart', { distance: formatDistance(apartM) })}</p>`}
      <section ?hidden=${detectors.length === 0}>
        <h3>${t('targets.detectors')}</h3>
        <ul>
          ${detectors.map((detector) => this.renderDetector(detector))}
        </ul>
      </section>
    </div>`;
  }
}
