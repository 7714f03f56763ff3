import { html, nothing, type TemplateResult } from 'lit';
import type { BrokerInfo } from '../../../../../runtime/model/api/broker-accounts.js';
import { t } from '../../../../i18n/index.js';

const LOCAL_ADDRESS = /\/\/(127\.[\d.]+|localhost|\[::1\]):/;

function renderExceptions({ address, allowsAnonymous, hasSharedAccount }: BrokerInfo): TemplateResult {
  return html`${allowsAnonymous ? html`<fs-notice tone="warn">${t('tokens.broker.anonymous')}</fs-notice>` : nothing}
    ${LOCAL_ADDRESS.test(address) ? html`<fs-notice tone="accent">${t('tokens.broker.localOnly')}</fs-notice>` : nothing}
    <p class="muted">${t('tokens.broker.loopback')} ${hasSharedAccount ? t('tokens.broker.shared') : ''}</p>`;
}

/** Where a broker is, and who gets past the accounts' rules there. */
export function renderBroker(broker: BrokerInfo): TemplateResult {
  const { address, tlsAddress, embedded, fault } = broker;
  return html`<fs-card heading=${t(embedded ? 'tokens.broker.embedded' : 'tokens.broker.external')}>
    <div class="stack">
      <div class="toolbar">
        <fs-badge>${address}</fs-badge>
        ${tlsAddress ? html`<fs-badge icon="lock">${tlsAddress}</fs-badge>` : nothing}
      </div>
      ${fault ? html`<fs-notice>${fault}</fs-notice>` : nothing}
      ${embedded ? renderExceptions(broker) : html`<fs-notice tone="warn">${t('tokens.broker.externalHint')}</fs-notice>`}
    </div>
  </fs-card>`;
}
