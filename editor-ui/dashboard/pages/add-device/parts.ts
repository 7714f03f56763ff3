/** What the wizard's steps share. */
import { css, html, nothing, type TemplateResult } from 'lit';
import type { Failure, FailureCode } from '../../../../runtime/model/api/provisioning.js';
import { emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

/** The weakest signal that lights each bar. */
const BARS_DBM = [-Infinity, -80, -70, -58];

/** These have several causes, and only the gateway's own message tells which. */
const DETAILED: FailureCode[] = [
  'no_bluetooth',
  'no_broker',
  'broker_unreachable',
  'broker_needs_login',
  'device_error',
  'internal',
];

export const stepStyles = css`
  .actions {
    justify-content: flex-end;
  }
  @media (max-width: 767px) {
    .actions > * {
      flex: 1 0 auto;
    }
  }
  .choice {
    gap: var(--space-3);
    width: 100%;
    padding: var(--space-3) var(--space-page);
    border-top: 1px solid var(--color-border-base);
    outline-offset: -2px;
    text-align: start;
  }
  .choice:enabled:hover {
    background: var(--color-bg-hover);
  }
  .choice:disabled {
    opacity: 0.55;
    cursor: default;
  }
  .choice .grow > * {
    display: block;
  }
  .choice:enabled[aria-pressed='true'] {
    background: var(--color-accent-soft);
  }
  .bars {
    display: flex;
    flex: none;
    gap: 2px;
    clip-path: polygon(0 80%, 100% 0, 100% 100%, 0 100%);
  }
  .bars span {
    width: 4px;
    height: 16px;
    background: var(--color-border-strong);
  }
  .bars .lit {
    background: var(--color-accent);
  }
`;

export function renderSignal(rssi: number): TemplateResult {
  const label = t('provisioning.signal', { rssi });
  return html`<span class="bars" role="img" aria-label=${label} title=${label}>
    ${BARS_DBM.map((floor) => html`<span class="${rssi >= floor ? 'lit' : ''}"></span>`)}
  </span>`;
}

export function renderFailure({ code, message }: Failure): TemplateResult {
  return html`<fs-notice tone=${code === 'cancelled' ? 'neutral' : 'danger'}>
    <p>${t(`provisioning.failure.${code}`)}</p>
    ${DETAILED.includes(code) ? html`<p class="muted small" lang="en">${message}</p>` : nothing}
  </fs-notice>`;
}

export function renderBack(step: HTMLElement): TemplateResult {
  return html`<fs-button icon="arrow-left" @click=${() => emit(step, 'back')}
    >${t('provisioning.back')}</fs-button
  >`;
}

export function onSubmit(step: HTMLElement): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    emit(step, 'next');
  };
}
