import { css, html, LitElement, svg, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, now } from '../../../components/index.js';
import { formatNumber, formatTime, MINUTE, t } from '../../../i18n/index.js';

const HEIGHT = 100;

/** Packets in each of the last minutes. Plain SVG, so that the first page needs no chart library. */
@customElement('fs-traffic-bars')
export class TrafficBars extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 6px var(--space-2);
        padding-top: var(--space-2);
        color: var(--color-text-secondary);
        font-size: var(--text-small);
      }
      .values,
      .times {
        display: flex;
        justify-content: space-between;
      }
      .values {
        flex-direction: column;
        margin: -8px 0;
        text-align: end;
      }
      .times {
        grid-column: 2;
      }
      svg {
        width: 100%;
        height: 134px;
        border-top: 1px dashed var(--color-border-base);
        border-bottom: 1px solid var(--color-border-base);
      }
      .bar {
        fill: var(--color-accent);
      }
      .slot {
        fill: transparent;
      }
      g:hover .slot {
        fill: var(--color-bg-hover);
      }
      /* The current minute is not over. */
      g:last-of-type .bar {
        opacity: 0.5;
      }
    `,
  ];

  /** Oldest first. */
  @property({ attribute: false }) counts: number[] = [];

  override render(): TemplateResult {
    const { counts } = this;
    const peak = Math.max(1, ...counts);
    const timeAt = (index: number): string => formatTime(now() - (counts.length - 1 - index) * MINUTE);
    const bars = counts.map((count, index) => {
      const height = count && Math.max(1.5, (HEIGHT * count) / peak);
      return svg`<g>
        <title>${t('overview.trafficBar', { time: timeAt(index), count })}</title>
        <rect class="slot" x=${index} width="1" height=${HEIGHT} />
        <rect class="bar" x=${index + 0.15} y=${HEIGHT - height} width="0.7" height=${height} />
      </g>`;
    });
    return html`
      <div class="values numeric" aria-hidden="true"><span>${formatNumber(peak)}</span><span>0</span></div>
      <svg
        viewBox="0 0 ${counts.length} ${HEIGHT}"
        preserveAspectRatio="none"
        role="img"
        aria-label=${t('overview.rate')}
      >
        ${bars}
      </svg>
      <div class="times numeric" aria-hidden="true">
        ${[0, counts.length >> 1, counts.length - 1].map((index) => html`<span>${timeAt(index)}</span>`)}
      </div>
    `;
  }
}
