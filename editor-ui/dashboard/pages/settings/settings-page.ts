import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { hrefTo, navigate, usePlace } from '../../router.js';
import './audit/audit-tab.js';
import './broker/broker-tab.js';
import './firewall/firewall-tab.js';
import './modules/modules-tab.js';
import './public-view/public-view-tab.js';
import './sign-in/sign-in-tab.js';
import './tokens/tokens-tab.js';
import './users/users-tab.js';

const TABS = {
  users: html`<fs-users-tab></fs-users-tab>`,
  'sign-in': html`<fs-sign-in-tab></fs-sign-in-tab>`,
  tokens: html`<fs-tokens-tab></fs-tokens-tab>`,
  broker: html`<fs-broker-tab></fs-broker-tab>`,
  firewall: html`<fs-firewall-tab></fs-firewall-tab>`,
  'public-view': html`<fs-public-view-tab></fs-public-view-tab>`,
  modules: html`<fs-modules-tab></fs-modules-tab>`,
  audit: html`<fs-audit-tab></fs-audit-tab>`,
};
type Tab = keyof typeof TABS;
const NAMES = Object.keys(TABS) as Tab[];

/** `view` picks the tab. A change of tab drops the other parameters, which were the last tab's. */
@customElement('fs-settings-page')
export class SettingsPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-tabs {
        margin: var(--space-1) calc(-1 * var(--space-page)) var(--space-4);
      }
    `,
  ];

  private readonly place = usePlace(this);

  override render(): TemplateResult {
    const tab = NAMES.find((name) => name === this.place.param('view')) ?? 'users';
    return html`<h1>${t('settings.title')}</h1>
      <fs-tabs
        label=${t('settings.title')}
        .options=${NAMES.map((value) => ({ value, label: t(`settings.tab.${value}`) }))}
        .value=${tab}
        @change=${({ detail }: CustomEvent<Tab>) => navigate(hrefTo('/settings', { view: detail }))}
      ></fs-tabs>
      <div role="tabpanel" aria-label=${t(`settings.tab.${tab}`)}>${TABS[tab]}</div>`;
  }
}
