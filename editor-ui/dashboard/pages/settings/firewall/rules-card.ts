import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { pageOf } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { type FirewallRule, useFirewall } from '../../../store/firewall/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { addressListStyles, PAGE_SIZE } from './parts.js';
import './rules-dialog.js';

@customElement('fs-firewall-rules')
export class RulesCard extends LitElement {
  static override styles = addressListStyles;

  @property({ type: Boolean }) allowedOnly = false;
  @state() private search = '';
  @state() private page = 1;
  @state() private dialog?: 'add' | 'remove';

  private readonly firewall = useFirewall(this);

  private get found(): FirewallRule[] {
    const sought = this.search.trim().toLowerCase();
    return this.firewall.state.rules.filter(({ range, note }) =>
      `${range} ${note}`.toLowerCase().includes(sought),
    );
  }

  private async removeFound(): Promise<void> {
    this.dialog = undefined;
    if (await succeeded(this.firewall.removeRules(this.found.map(({ id }) => id)))) this.search = '';
  }

  private renderRule({ id, range, action, note }: FirewallRule): TemplateResult {
    return html`<li class="row">
      <div class="grow">
        <div class="mono wrap">${range}</div>
        <div class="muted small wrap">${note}</div>
      </div>
      <fs-badge tone=${action === 'allow' ? 'ok' : 'danger'} icon=${action === 'allow' ? 'check' : 'close'}
        >${t(`firewall.${action}`)}</fs-badge
      >
      <fs-button
        compact
        variant="ghost"
        icon="trash"
        label=${t('firewall.rules.remove', { range })}
        @click=${() => succeeded(this.firewall.removeRules([id]))}
      ></fs-button>
    </li>`;
  }

  private renderSearch(count: number): TemplateResult {
    return html`<div class="row">
      <fs-input
        class="grow"
        compact
        type="search"
        label=${t('firewall.rules.search')}
        placeholder=${t('firewall.rules.search')}
        .value=${this.search}
        @change=${({ detail }: CustomEvent<string>) => (this.search = detail)}
      ></fs-input>
      <fs-button ?hidden=${!this.search || count === 0} @click=${() => (this.dialog = 'remove')}
        >${t('firewall.rules.removeFound', { count })}</fs-button
      >
    </div>`;
  }

  private renderDialog(count: number): TemplateResult {
    const close = (): unknown => (this.dialog = undefined);
    if (this.dialog === 'add')
      return html`<fs-firewall-rules-dialog @close=${close}></fs-firewall-rules-dialog>`;
    return html`<fs-confirm
      heading=${t('firewall.rules.removeFound', { count })}
      action=${t('common.delete')}
      @confirm=${this.removeFound}
      @close=${close}
      >${t('firewall.rules.removeFoundText', { search: this.search })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { found, search } = this;
    const { page, shown } = pageOf(found, this.page, PAGE_SIZE);
    return html`<fs-card flush wrap heading=${t('firewall.rules')}>
        <fs-button slot="actions" icon="plus" @click=${() => (this.dialog = 'add')}
          >${t('firewall.rules.add')}</fs-button
        >
        <div class="stack inset">
          <fs-switch
            label=${t('firewall.allowedOnly')}
            .checked=${live(this.allowedOnly)}
            @change=${({ detail }: CustomEvent<boolean>) => succeeded(this.firewall.setAllowedOnly(detail))}
          ></fs-switch>
          ${search || found.length > PAGE_SIZE ? this.renderSearch(found.length) : nothing}
          <p class="muted" ?hidden=${found.length > 0}>
            ${t(search ? 'firewall.rules.noMatch' : 'firewall.rules.none')}
          </p>
        </div>
        <ul>
          ${shown.map((rule) => this.renderRule(rule))}
        </ul>
        <fs-pagination
          .page=${page}
          .size=${PAGE_SIZE}
          .total=${found.length}
          @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
        ></fs-pagination>
      </fs-card>
      ${this.dialog ? this.renderDialog(found.length) : nothing}`;
  }
}
