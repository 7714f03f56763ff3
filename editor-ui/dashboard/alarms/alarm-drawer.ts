import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Alarm } from '../../../runtime/model/alarm.js';
import { baseStyles, dataStyles, type IconName } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { deviceHref, hrefTo, replaceQuery } from '../router.js';
import { findAlarm, isOpen, isShelved, useAlarmDetail, useAlarms } from '../store/alarms/index.js';
import { deviceName, findDevice, useDevices } from '../store/devices/index.js';
import { may, useSession } from '../store/session/index.js';
import { showsModule } from '../store/settings/index.js';
import { succeeded } from '../store/wrappers.js';
import './action-dialog.js';
import type { AlarmAction } from './action-dialog.js';
import './alarm-log.js';
import { factsOf } from './facts.js';
import { levelBadge, stateBadges, titleOf } from './summary.js';

const link = (icon: IconName, href: string, label: string): TemplateResult =>
  html`<fs-button compact icon=${icon} href=${href}>${label}</fs-button>`;

/** Everything about one alarm. `?alarm=<id>` opens it over any page. */
@customElement('fs-alarm-drawer')
export class AlarmDrawer extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        display: contents;
      }
      [slot='header'] {
        gap: var(--space-1);
        padding: 0 var(--space-page);
      }
      .message {
        font-size: var(--text-large);
        font-weight: 500;
      }
      section {
        padding-top: var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
      h3 {
        margin-bottom: var(--space-2);
      }
      [slot='footer'] {
        margin-top: var(--space-3);
      }
    `,
  ];

  @property() alarmId = '';
  @state() private action?: AlarmAction;
  private readonly alarms = useAlarms(this);
  private readonly stored = useAlarmDetail(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);
  /** The open alarm as it was when the log was last asked for. */
  private loadedFor?: Alarm;

  private load(): void {
    void this.stored.load(this.alarmId);
  }

  protected override willUpdate(): void {
    const live = findAlarm(this.alarms.state, this.alarmId);
    if (!this.hasUpdated || live !== this.loadedFor) this.load();
    this.loadedFor = live;
  }

  private renderLinks({ entity, rule, data }: Alarm): TemplateResult {
    const device = entity === undefined ? undefined : findDevice(this.devices.state, entity);
    const fence = data?.fenceId;
    const links = [
      device && link('device', deviceHref(device.id), t('alarms.device')),
      device?.position &&
        !device.hidden &&
        link('pin', hrefTo('/map', { focus: device.id }), t('device.showOnMap')),
      typeof fence === 'string' &&
        showsModule('fences') &&
        link('fence', hrefTo('/fences', { focus: fence }), t('alarms.fence')),
      rule && link('edit', hrefTo('/rules', { rule: rule.id }), t('alarms.rule')),
    ].filter(Boolean);
    return html`<div class="toolbar" ?hidden=${links.length === 0}>${links}</div>`;
  }

  private renderActions(alarm: Alarm): TemplateResult {
    return html`
      ${
        isShelved(alarm)
          ? html`<fs-button
              slot="footer"
              icon="bell"
              @click=${() => succeeded(this.alarms.unshelve(alarm.id))}
              >${t('alarms.unshelve')}</fs-button
            >`
          : html`<fs-button slot="footer" icon="clock" @click=${() => (this.action = 'shelve')}
              >${t('alarms.shelve')}</fs-button
            >`
      }
      ${alarm.acknowledged ? nothing : html`<fs-button slot="footer" variant="primary" icon="check" @click=${() => (this.action = 'acknowledge')}>${t('alarms.acknowledge')}</fs-button>`}
    `;
  }

  private renderAlarm(alarm: Alarm, log: TemplateResult): TemplateResult {
    const facts = factsOf(alarm, (id) => deviceName(this.devices.state, id));
    return html`
      <div slot="header" class="toolbar">${levelBadge(alarm.level)}${stateBadges(alarm)}</div>
      <div class="stack">
        <p class="message wrap">${titleOf(alarm)}</p>
        ${this.renderLinks(alarm)}
        <section>
          <h3>${t('alarms.details')}</h3>
          <dl class="facts">
            ${facts.map(
              ([name, value]) =>
                html`<dt>${name}</dt>
                  <dd class="wrap">${value}</dd>`,
            )}
          </dl>
        </section>
        <section>
          <h3>${t('alarms.log')}</h3>
          ${log}
        </section>
      </div>
      ${isOpen(alarm) && may(this.session.state, 'operator') ? this.renderActions(alarm) : nothing}
    `;
  }

  override render(): TemplateResult {
    const { detail, error } = this.stored.state;
    const stored = detail?.alarm.id === this.alarmId ? detail : undefined;
    const alarm = findAlarm(this.alarms.state, this.alarmId) ?? stored?.alarm;
    const log = error
      ? html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>`
      : stored
        ? html`<fs-alarm-log .changes=${stored.log}></fs-alarm-log>`
        : html`<fs-spinner></fs-spinner>`;
    return html`
      <fs-drawer
        heading=${alarm?.rule?.name ?? t('alarms.alarm')}
        @close=${() => replaceQuery({ alarm: undefined })}
        >${alarm ? this.renderAlarm(alarm, log) : log}</fs-drawer
      >
      ${this.action ? html`<fs-alarm-action .action=${this.action} .alarmId=${this.alarmId} @close=${() => (this.action = undefined)}></fs-alarm-action>` : nothing}
    `;
  }
}
