import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Rule } from '../../../../runtime/model/rule.js';
import { lookOf } from '../../../components/alarm-style.js';
import { baseStyles, dataStyles, listStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { levelBadge } from '../../alarms/summary.js';
import { hrefTo, hrefWith } from '../../router.js';
import { useAlarms } from '../../store/alarms/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { useRules } from '../../store/rules/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import { kindOf, levelOf } from './kinds/index.js';
import { scopeOf } from './phrases.js';
import { markStyles, renderMark } from './rule-mark.js';
import type { Vocabulary } from './vocabulary.js';

@customElement('fs-rule-list')
export class RuleList extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    listStyles,
    markStyles,
    css`
      li.row {
        gap: var(--space-3);
      }
      li:first-child {
        border-top: 0;
      }
      .mark {
        align-self: start;
      }
      @media (max-width: 480px) {
        .mark {
          display: none;
        }
      }
      .toolbar {
        row-gap: var(--space-1);
        margin-top: var(--space-1);
      }
      /* Above the link that covers the row. */
      .control {
        position: relative;
      }
      .active {
        color: var(--color-danger);
        font-weight: 600;
      }
      fs-switch {
        min-width: 64px;
      }
    `,
  ];

  @property({ attribute: false }) items: Rule[] = [];
  @property({ attribute: false }) vocabulary!: Vocabulary;
  private readonly rules = useRules(this);
  private readonly alarms = useAlarms(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private countActive(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const { rule, active } of Object.values(this.alarms.state.open))
      if (rule && active) counts.set(rule.id, (counts.get(rule.id) ?? 0) + 1);
    return counts;
  }

  private renderSwitch(rule: Rule): TemplateResult {
    if (!may(this.session.state, 'operator'))
      return html`<fs-badge ?hidden=${rule.enabled}>${t('rules.off')}</fs-badge>`;
    return html`<fs-switch
      class="control"
      role="group"
      aria-label=${rule.name}
      label=${t(rule.enabled ? 'rules.on' : 'rules.off')}
      .checked=${rule.enabled}
      @change=${({ detail }: CustomEvent<boolean>) => succeeded(this.rules.setEnabled(rule, detail))}
    ></fs-switch>`;
  }

  private renderRule(rule: Rule, active = 0): TemplateResult {
    const { id, name, enabled, when, appliesTo, style } = rule;
    const level = levelOf(rule);
    const kind = kindOf(when);
    const { colour, icon } = lookOf({ level: level ?? 'alert', style });
    const scope = scopeOf(appliesTo, (entity) => deviceName(this.devices.state, entity));
    return html`<li class="row">
      ${renderMark(style?.icon ? icon : kind.icon, enabled ? colour : '--color-text-secondary')}
      <div class="grow ${enabled ? '' : 'muted'}">
        <h3 class="truncate"><a class="cover" href=${hrefWith({ rule: id })}>${name}</a></h3>
        <p class="wrap">${kind.sentence(when, this.vocabulary)}</p>
        <div class="toolbar">
          ${level ? levelBadge(level) : html`<fs-badge>${t('rules.ownLevel')}</fs-badge>`}
          ${kind.aboutGateway ? nothing : html`<span class="muted small truncate">${scope}</span>`}
          ${
            active > 0
              ? html`<a
                  class="control active small"
                  href=${hrefTo('/alarms', { view: 'history', state: 'active', search: name })}
                  >${t('rules.active', { count: active })}</a
                >`
              : nothing
          }
        </div>
      </div>
      ${this.renderSwitch(rule)}
    </li>`;
  }

  override render(): TemplateResult {
    const active = this.countActive();
    return html`<ul>
      ${repeat(
        this.items.toSorted((a, b) => a.name.localeCompare(b.name) || a.id.localeCompare(b.id)),
        ({ id }) => id,
        (rule) => this.renderRule(rule, active.get(rule.id)),
      )}
    </ul>`;
  }
}
