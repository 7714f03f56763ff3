import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Scanner } from '../../../../../runtime/model/api/presence.js';
import {
  baseStyles,
  dataStyles,
  emit,
  type IconName,
  listStyles,
  type Tone,
} from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { deviceHref, usePlace } from '../../../router.js';
import { troubleOf } from './scanner-state.js';

const LOOKS: Record<Scanner['state'], { tone: Tone; icon: IconName }> = {
  scanning: { tone: 'ok', icon: 'check-circle' },
  quiet: { tone: 'neutral', icon: 'minus-circle' },
  silent: { tone: 'danger', icon: 'close-circle' },
  failing: { tone: 'danger', icon: 'alert' },
};

/** Fires `connect` when the user wants to add one. */
@customElement('fs-scanner-list')
export class ScannerList extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    listStyles,
    css`
      li .row {
        gap: var(--space-4);
      }
      .cover {
        display: block;
        font-weight: 500;
      }
      .trouble {
        margin-top: var(--space-1);
      }
    `,
  ];

  @property({ attribute: false }) scanners: readonly Scanner[] = [];

  constructor() {
    super();
    // The links carry the page's other parameters.
    usePlace(this);
  }

  private renderScanner(scanner: Scanner): TemplateResult {
    const { entity, name, location, state, lastSeen, people } = scanner;
    const trouble = troubleOf(scanner);
    return html`<li>
      <div class="row">
        <div class="grow">
          <a class="cover truncate" href=${deviceHref(entity)}>${name}</a>
          <p class="muted small truncate">
            <fs-age .time=${lastSeen}></fs-age>${location ? html` · <bdi>${location}</bdi>` : nothing}
          </p>
        </div>
        <span class="numeric">${people === null ? nothing : t('presence.about', { count: people })}</span>
        <fs-badge tone=${LOOKS[state].tone} icon=${LOOKS[state].icon}
          >${t(`presence.state.${state}`)}</fs-badge
        >
      </div>
      ${trouble ? html`<p class="trouble small wrap">${trouble}</p>` : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    return html`<fs-card flush heading=${t('presence.scanners')}>
      <fs-button slot="actions" compact icon="plus" @click=${() => emit(this, 'connect')}
        >${t('presenceSetup.connect')}</fs-button
      >
      <ul>
        ${this.scanners.map((scanner) => this.renderScanner(scanner))}
      </ul>
    </fs-card>`;
  }
}
