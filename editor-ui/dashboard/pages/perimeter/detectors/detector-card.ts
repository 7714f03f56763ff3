import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Command } from '../../../../../runtime/model/command.js';
import type { Entity } from '../../../../../runtime/model/entity.js';
import { baseStyles, dataStyles, now, renderEvery, toneStyles } from '../../../../components/index.js';
import { eventLabel, formatValue, SECOND, t } from '../../../../i18n/index.js';
import '../../../commands/command-status.js';
import { statusBadge } from '../../../device/status.js';
import { deviceHref, hrefWith, usePlace } from '../../../router.js';
import { useCommands } from '../../../store/commands/index.js';
import { isDisturbanceOf, useDetectors } from '../../../store/detectors/index.js';
import { statusAt } from '../../../store/devices/index.js';
import { watchObservations } from '../../../store/live/observation-feed.js';
import { may, useSession } from '../../../store/session/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './coverage-dialog.js';
import { fact, healthFacts } from './facts.js';

@customElement('fs-detector-card')
export class DetectorCard extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    toneStyles,
    css`
      fs-card {
        height: 100%;
      }
      h2 a {
        display: block;
        color: inherit;
      }
      .facts {
        grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
        align-items: baseline;
      }
      dd fs-age {
        margin-inline-start: var(--space-1);
      }
      [data-tone] {
        color: var(--tone);
      }
    `,
  ];

  @property({ attribute: false }) detector!: Entity;
  @state() private sent?: Command;
  @state() private isSettingCoverage = false;
  private readonly detectors = useDetectors(this);
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);

  constructor() {
    super();
    // The links carry the page's other parameters.
    usePlace(this);
    renderEvery(this, 5 * SECOND);
    watchObservations(this, ({ gap, observations }) => {
      if (gap || observations.some((each) => isDisturbanceOf(this.detector.id, each))) this.load();
    });
  }

  protected override firstUpdated(): void {
    this.load();
  }

  private load(): void {
    void succeeded(this.detectors.loadDisturbance(this.detector.id));
  }

  private async send(name: string): Promise<void> {
    this.sent = await this.commands.resend({ entity: this.detector.id, name }).catch(() => undefined);
  }

  private renderDisturbance(): TemplateResult | string {
    const latest = this.detectors.state.disturbances[this.detector.id];
    if (!latest) return latest === null ? t('detectors.undisturbed') : formatValue(undefined);
    const tone = latest.level === 'critical' ? 'danger' : latest.level === 'alert' ? 'alert' : nothing;
    return html`<span data-tone=${tone}>${eventLabel(latest.name)}</span>
      <fs-age class="muted small" .time=${latest.time}></fs-age>`;
  }

  private renderActions(isQuiet: boolean): TemplateResult {
    const consoleHref = hrefWith({ device: this.detector.id, tab: 'commands' });
    const heartbeats = html`<fs-button compact @click=${() => this.send('HB_ON')}
      >${t('detectors.heartbeatsOn')}</fs-button
    >`;
    return html`<div class="toolbar">
        <fs-button compact @click=${() => this.send('STATUS')}>${t('detectors.ask')}</fs-button>
        <fs-button compact href=${consoleHref}>${t('detectors.console')}</fs-button>
        <fs-button compact @click=${() => (this.isSettingCoverage = true)}
          >${t('detectors.coverage')}</fs-button
        >
        ${isQuiet ? heartbeats : nothing}
      </div>
      ${this.sent ? html`<fs-command-status compact .command=${this.sent}></fs-command-status>` : nothing}`;
  }

  override render(): TemplateResult {
    const { detector } = this;
    const status = statusAt(detector, now());
    const isQuiet = status !== 'online';
    const coverage = detector.coverageM ? formatValue(detector.coverageM, 'm') : t('detectors.notSet');
    return html`<fs-card>
        <div class="stack">
          <div class="row">
            <div class="grow">
              <h2><a class="truncate" href=${deviceHref(detector.id)}>${detector.name}</a></h2>
              <p class="muted small">${t('detectors.heard')} <fs-age .time=${detector.lastSeen}></fs-age></p>
            </div>
            ${statusBadge(status)}
          </div>
          <dl class="facts">
            ${healthFacts(detector)} ${fact(t('detectors.disturbed'), this.renderDisturbance())}
            ${fact(t('detectors.coverage'), coverage)}
          </dl>
          ${isQuiet ? html`<p class="muted small">${t('detectors.quietHint')}</p>` : nothing}
          ${may(this.session.state, 'operator') ? this.renderActions(isQuiet) : nothing}
        </div>
      </fs-card>
      ${
        this.isSettingCoverage
          ? html`<fs-coverage-dialog
              .detector=${detector}
              @close=${() => (this.isSettingCoverage = false)}
            ></fs-coverage-dialog>`
          : nothing
      }`;
  }
}
