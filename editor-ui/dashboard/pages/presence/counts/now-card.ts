import { css, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { PresenceCount, Scanner } from '../../../../../runtime/model/api/presence.js';
import { baseStyles } from '../../../../components/index.js';
import { formatNumber, t } from '../../../../i18n/index.js';
import { usePresence } from '../../../store/presence/index.js';
import { cardStyles } from '../card-styles.js';
import { chosenScanner } from '../scanner-select.js';
import { zoneName, ZONES, zoneStyles, zoneToken } from '../zones.js';
import { troubleOf } from './scanner-state.js';

const RING_WIDTH = 26;
const MAX_CAUSES = 3;

@customElement('fs-presence-now')
export class NowCard extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    zoneStyles,
    css`
      .people {
        font-size: 64px;
        line-height: 1.1;
      }
      svg {
        flex: 0 1 220px;
        min-width: 0;
        align-self: end;
      }
      /* As tall as a control, so that the heading lines up with its neighbour's. */
      fs-badge {
        margin-block: calc(var(--control-height) / 2 - 11px);
      }
      .summary {
        flex: 1 0 45%;
      }
      .zones {
        display: grid;
        grid-template-columns: repeat(3, minmax(0, 1fr));
        gap: var(--space-3);
        padding-top: var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  private readonly presence = usePresence(this);

  /** The zones around a scanner, with a dot for each person as far as they fit. */
  private renderRings({ zones }: PresenceCount): TemplateResult {
    const rings = ZONES.map((zone, index) => {
      const radius = 26 + index * (RING_WIDTH + 2);
      const count = Math.min(zones[zone].people, Math.floor(radius / 3.2));
      const dots = Array.from({ length: count }, (_, dot) => {
        const angle = (Math.PI * (dot + 0.5)) / count;
        const reach = radius + (count > 4 ? (dot % 2 ? 5 : -5) : 0);
        return svg`<circle cx=${reach * Math.cos(angle)} cy=${-reach * Math.sin(angle)} r="3.2" />`;
      });
      return svg`<path d="M${-radius} 0a${radius} ${radius} 0 0 1 ${2 * radius} 0" fill="none"
          stroke="var(${zoneToken(zone)})" stroke-width=${RING_WIDTH} />
        <g fill=${zone === 'far' ? 'var(--color-zone-near)' : 'var(--color-bg-surface)'}>${dots}</g>`;
    });
    return html`<svg viewBox="-96 -96 192 100" aria-hidden="true">
      ${rings}
      <circle r="4" fill="var(--color-text-secondary)" />
    </svg>`;
  }

  private renderCount(count: PresenceCount, down: number): TemplateResult {
    return html`
      <div class="row">
        <div class="summary">
          <strong class="people figure">${formatNumber(count.total.people)}</strong>
          <p class="muted">${t('presence.basis', { count: count.total.devices })}</p>
        </div>
        ${this.renderRings(count)}
      </div>
      <ul class="zones">
        ${ZONES.map(
          (zone) =>
            html`<li>
              ${zoneName(zone)}
              <strong class="figure">${formatNumber(count.zones[zone].people)}</strong>
              <p class="muted small">${t('devices.count', { count: count.zones[zone].devices })}</p>
            </li>`,
        )}
      </ul>
      <p class="muted small">${t('presence.zonesHint')}</p>
      ${down > 0 ? html`<fs-notice tone="warn">${t('presence.partial', { count: down })}</fs-notice>` : nothing}
    `;
  }

  private renderUnknown(scanners: Scanner[]): TemplateResult {
    const causes = scanners.slice(0, MAX_CAUSES).map(
      (scanner) =>
        html`<fs-notice tone="warn">
          <strong class="wrap">${scanner.name}</strong>
          <p>${troubleOf(scanner) ?? t('presence.trouble.starting')}</p>
        </fs-notice>`,
    );
    return html`<div>
        <strong class="figure">${t('presence.unknown')}</strong>
        <p class="muted">${t(scanners.length > 0 ? 'presence.noneWorking' : 'presence.noScanner')}</p>
      </div>
      ${causes}`;
  }

  override render(): TemplateResult {
    const { live } = this.presence.state;
    if (!live) return html``;
    const scanners = live.scanners.filter(({ entity }) => entity === (chosenScanner() ?? entity));
    const known = live.count.watched && scanners.some(({ people }) => people !== null);
    const down = scanners.filter(({ state }) => state === 'silent' || state === 'failing').length;
    return html`<fs-card heading=${t('presence.now')}>
      <fs-badge slot="actions" tone="accent" ?hidden=${!known}>${t('presence.estimate')}</fs-badge>
      <div class="stack">${known ? this.renderCount(live.count, down) : this.renderUnknown(scanners)}</div>
    </fs-card>`;
  }
}
