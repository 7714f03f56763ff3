import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ClaimCode } from '../../../../runtime/model/api/cloud.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

/** One rectangle for each run of dark modules. */
function pathOf(rows: string[]): string {
  const runsOf = (row: string, y: number): string[] =>
    [...row.matchAll(/1+/g)].map(({ index, 0: { length } }) => `M${index} ${y}h${length}v1h-${length}z`);
  return rows.flatMap(runsOf).join('');
}

@customElement('fs-claim-card')
export class ClaimCard extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .claim {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        justify-content: center;
        gap: var(--space-4) var(--space-page);
      }
      svg {
        width: 224px;
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        background: var(--color-paper);
        fill: var(--color-ink);
      }
      .stack {
        flex: 1 1 280px;
        min-width: 0;
      }
      fs-snippet {
        max-width: 520px;
        margin-top: var(--space-1);
      }
    `,
  ];

  @property({ attribute: false }) claim!: ClaimCode;

  override render(): TemplateResult {
    const { qr, chipId, claimSecret } = this.claim;
    const values = { chipId, claimSecret, code: JSON.stringify({ chipId, claimSecret }) };
    return html`<fs-card heading=${t('cloud.claim')}>
      <div class="claim">
        <svg
          viewBox="0 0 ${qr.length} ${qr.length}"
          shape-rendering="crispEdges"
          role="img"
          aria-label=${t('cloud.qr')}
        >
          <path d=${pathOf(qr)}></path>
        </svg>
        <div class="stack">
          <p>${t('cloud.claimHint')}</p>
          ${(['chipId', 'claimSecret', 'code'] as const).map(
            (field) =>
              html`<div>
                <h3>${t(`cloud.${field}`)}</h3>
                <fs-snippet .text=${values[field]}></fs-snippet>
              </div>`,
          )}
        </div>
      </div>
    </fs-card>`;
  }
}
