import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, dataStyles } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import {
  type AircraftMatches,
  type Declaration,
  type OnlineAnswer,
  useAircraftRegistry,
} from '../../../store/aircraft-registry/index.js';
import { messageOf } from '../../../store/wrappers.js';
import { formatDay, renderFacts } from './facts.js';

const joined = (separator: string, ...parts: (string | undefined)[]): string =>
  parts.filter(Boolean).join(separator);

function renderMatch({ by, aircraft }: AircraftMatches['matches'][number]): TemplateResult {
  const { street, street2, city, state, zip, country, status } = aircraft;
  const type = joined(' ', aircraft.make ?? aircraft.kitMake, aircraft.model ?? aircraft.kitModel);
  return html`<article class="stack">
    <div class="toolbar">
      <h3 class="grow">${aircraft.nNumber}</h3>
      <fs-badge>${t(`registry.by_${by}`)}</fs-badge>
    </div>
    ${renderFacts([
      [t('registry.owner'), aircraft.owner],
      [t('registry.address'), joined(', ', street, street2, city, joined(' ', state, zip), country)],
      [t('registry.aircraft'), joined(', ', type, aircraft.year)],
      [t('registry.serial'), aircraft.serial],
      [t('registry.modeS'), aircraft.modeS],
      [
        t('registry.status'),
        status && (status === 'V' ? t('registry.valid') : t('registry.statusCode', { code: status })),
      ],
      [t('registry.expiresOn'), formatDay(aircraft.expiresOn)],
    ])}
  </article>`;
}

function renderMatches({ loaded, total, matches }: AircraftMatches): TemplateResult {
  if (total === 0) return html`<p class="muted">${t(loaded ? 'registry.noMatch' : 'registry.empty')}</p>`;
  return html`<fs-notice tone="warn" ?hidden=${total === 1}>
      ${t('registry.several', { count: total })}
      ${total > matches.length ? t('registry.firstShown', { count: matches.length }) : nothing}
    </fs-notice>
    ${matches.map(renderMatch)}`;
}

function renderDeclaration({ make, model, series, trackingNumber, status }: Declaration): TemplateResult {
  return html`<article class="stack">
    <div class="toolbar">
      <h3 class="grow wrap">${joined(' ', make, model)}</h3>
      <fs-badge icon="cloud">${t('registry.declared')}</fs-badge>
    </div>
    ${renderFacts([
      [t('registry.series'), series],
      [t('registry.trackingNumber'), trackingNumber],
      [t('registry.status'), status],
    ])}
  </article>`;
}

function renderOnline({ outcome, declarations, cause = '' }: OnlineAnswer): unknown {
  if (outcome === 'failed')
    return html`<fs-notice tone="warn">${t('registry.onlineFailed', { cause })}</fs-notice>`;
  if (outcome !== 'answered') return nothing;
  return declarations.length > 0
    ? declarations.map(renderDeclaration)
    : html`<p class="muted">${t('registry.onlineNone')}</p>`;
}

/** What the registry, and the FAA if it may be asked, know of one id. */
@customElement('fs-registration')
export class Registration extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
      article {
        padding: var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
      }
    `,
  ];

  /** The id that a drone broadcasts, or its entity. */
  @property() droneId = '';

  @state() private found?: AircraftMatches;
  @state() private online?: OnlineAnswer;
  @state() private error = '';

  private readonly registry = useAircraftRegistry(this);
  private question = '';

  protected override willUpdate(): void {
    const { status } = this.registry.state;
    const question = JSON.stringify([this.droneId, status?.loaded, status?.online]);
    if (question === this.question) return;
    this.question = question;
    void this.lookUp();
  }

  /** The local answer comes first, so that a slow internet does not hold it up. */
  private async lookUp(): Promise<void> {
    const { question, droneId } = this;
    this.found = this.online = undefined;
    this.error = '';
    if (!droneId) return;
    try {
      const found = await this.registry.find(droneId);
      if (question !== this.question) return;
      this.found = found;
      const online = await this.registry.askOnline(droneId);
      if (question === this.question) this.online = online;
    } catch (error) {
      if (question === this.question) this.error = messageOf(error);
    }
  }

  override render(): unknown {
    const { found, online, error } = this;
    if (!this.droneId) return nothing;
    if (error) return html`<fs-load-error message=${error} @retry=${this.lookUp}></fs-load-error>`;
    if (!found) return html`<fs-spinner></fs-spinner>`;
    return html`<div class="stack">${renderMatches(found)}${online ? renderOnline(online) : nothing}</div>`;
  }
}
