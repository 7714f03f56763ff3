import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import '../../../../components/duration-field.js';
import { pageOf } from '../../../../components/index.js';
import { formatDateTime, t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { type Ban, useFirewall } from '../../../store/firewall/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { addressListStyles, MAX_BAN_S, PAGE_SIZE } from './parts.js';

@customElement('fs-ban-dialog')
export class BanDialog extends FormDialog {
  @state() private range = '';
  @state() private seconds = 3600;
  @state() private note = '';

  private readonly firewall = useFirewall(this);

  protected save(): Promise<void> {
    const { range, seconds, note } = this;
    return this.firewall.ban({ range, minutes: Math.round(seconds / 60), note });
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('firewall.bans.add'),
      html`<fs-input
          required
          autofocus
          maxlength="100"
          label=${t('firewall.range')}
          placeholder="203.0.113.7"
          .value=${this.range}
          @change=${({ detail }: CustomEvent<string>) => (this.range = detail)}
        ></fs-input>
        <fs-duration
          required
          min="60"
          .max=${MAX_BAN_S}
          label=${t('firewall.bans.length')}
          .value=${this.seconds}
          @change=${({ detail }: CustomEvent<number>) => (this.seconds = detail)}
        ></fs-duration>
        <fs-input
          maxlength="200"
          label=${t('firewall.note')}
          .value=${this.note}
          @change=${({ detail }: CustomEvent<string>) => (this.note = detail)}
        ></fs-input>`,
      t('firewall.bans.ban'),
    );
  }
}

@customElement('fs-firewall-bans')
export class BansCard extends LitElement {
  static override styles = addressListStyles;

  @property({ attribute: false }) bans: Ban[] = [];
  @state() private page = 1;
  @state() private adding = false;

  private readonly firewall = useFirewall(this);

  private renderBan({ id, range, automatic, note, until }: Ban): TemplateResult {
    const facts = [
      t('firewall.bans.until', { time: formatDateTime(until) }),
      automatic ? t('firewall.bans.automatic') : note,
    ];
    return html`<li class="row">
      <div class="grow">
        <div class="mono wrap">${range}</div>
        <div class="muted small wrap">${facts.filter(Boolean).join(' · ')}</div>
      </div>
      <fs-button compact @click=${() => succeeded(this.firewall.unban(id))}
        >${t('firewall.bans.lift')}</fs-button
      >
    </li>`;
  }

  override render(): TemplateResult {
    const { page, shown } = pageOf(this.bans, this.page, PAGE_SIZE);
    return html`<fs-card flush wrap heading=${t('firewall.bans')}>
        <fs-button slot="actions" icon="plus" @click=${() => (this.adding = true)}
          >${t('firewall.bans.add')}</fs-button
        >
        <p class="muted inset" ?hidden=${shown.length > 0}>${t('firewall.bans.none')}</p>
        <ul>
          ${shown.map((ban) => this.renderBan(ban))}
        </ul>
        <fs-pagination
          .page=${page}
          .size=${PAGE_SIZE}
          .total=${this.bans.length}
          @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
        ></fs-pagination>
      </fs-card>
      ${this.adding ? html`<fs-ban-dialog @close=${() => (this.adding = false)}></fs-ban-dialog>` : nothing}`;
  }
}
