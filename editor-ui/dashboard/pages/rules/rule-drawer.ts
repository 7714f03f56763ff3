import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { RuleSettings } from '../../../../runtime/model/rule.js';
import { baseStyles, dataStyles, emit, formDrawerStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { useRules } from '../../store/rules/index.js';
import { may, useSession } from '../../store/session/index.js';
import { messageOf, succeeded } from '../../store/wrappers.js';
import './dry-run.js';
import { kindOf, levelOf } from './kinds/index.js';
import { scopeOf, span } from './phrases.js';
import './rule-form.js';
import type { RuleForm } from './rule-form.js';
import type { Vocabulary } from './vocabulary.js';

/** One rule: a form for operators, and facts for the rest. It fires `close`, and `duplicate` with a copy. */
@customElement('fs-rule-drawer')
export class RuleDrawer extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    formDrawerStyles,
    css`
      [slot='header'] {
        max-height: 20dvh;
      }
    `,
  ];

  /** Absent for a rule that is not saved yet. */
  @property({ attribute: false }) ruleId?: string;
  @property({ attribute: false }) settings!: RuleSettings;
  @property({ attribute: false }) vocabulary!: Vocabulary;

  /** Kept apart from `settings`, so that a reload never overwrites what is being typed. */
  @state() private draft?: RuleSettings;
  @state() private refusal?: string;
  @state() private asking?: 'delete' | 'discard';
  @state() private busy = false;
  @query('fs-rule-form') private readonly form!: RuleForm | null;
  private readonly rules = useRules(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private get rule(): RuleSettings {
    return this.draft ?? this.settings;
  }

  private readonly check = (): boolean => {
    if (this.form?.reportValidity() === false) return false;
    this.refusal = kindOf(this.rule.when).problem?.(this.rule.when);
    return this.refusal === undefined;
  };

  private onEdit({ detail }: CustomEvent<RuleSettings>): void {
    this.draft = detail;
    this.refusal = undefined;
  }

  private async save(): Promise<void> {
    if (this.busy || !this.check()) return;
    this.busy = true;
    try {
      await this.rules.save(this.rule, this.ruleId);
      emit(this, 'close');
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private duplicate(): void {
    emit(this, 'duplicate', { ...this.rule, name: t('rules.copyOf', { name: this.rule.name }) });
  }

  private requestClose(): void {
    if (this.draft) this.asking = 'discard';
    else emit(this, 'close');
  }

  private async onConfirm(): Promise<void> {
    this.busy = true;
    if (this.asking === 'discard' || (await succeeded(this.rules.remove(this.ruleId!)))) emit(this, 'close');
    this.busy = false;
    this.asking = undefined;
  }

  private renderFacts(): TemplateResult {
    const { when, enabled, appliesTo, message, cooldownS } = this.rule;
    const { aboutGateway } = kindOf(when);
    const level = levelOf(this.rule);
    const facts = [
      [t('rules.enabled'), t(enabled ? 'common.yes' : 'common.no')],
      [
        t('filter.appliesTo'),
        !aboutGateway && scopeOf(appliesTo, (id) => deviceName(this.devices.state, id)),
      ],
      [t('rules.level'), t(level ? `alarms.level.${level}` : 'rules.ownLevel')],
      [t('rules.message'), message],
      [t('rules.cooldown'), cooldownS > 0 && span(cooldownS)],
    ].filter(([, value]) => value);
    return html`<dl class="facts">
      ${facts.map(
        ([name, value]) =>
          html`<dt>${name}</dt>
            <dd>${value}</dd>`,
      )}
    </dl>`;
  }

  private renderActions(): TemplateResult {
    const unsaved = this.ruleId === undefined;
    return html`<div slot="footer" class="stack">
      ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      <div class="row">
        <fs-button
          icon="trash"
          label=${t('rules.delete')}
          ?hidden=${unsaved}
          @click=${() => (this.asking = 'delete')}
        ></fs-button>
        <fs-button
          icon="copy"
          label=${t('rules.duplicate')}
          ?hidden=${unsaved}
          @click=${this.duplicate}
        ></fs-button>
        <span class="grow"></span>
        <fs-button @click=${() => emit(this, 'close')}>${t('common.cancel')}</fs-button>
        <fs-button variant="primary" ?busy=${this.busy} @click=${this.save}>${t('common.save')}</fs-button>
      </div>
    </div>`;
  }

  private renderQuestion(asking: 'delete' | 'discard'): TemplateResult {
    return html`<fs-confirm
      heading=${t(`rules.${asking}Title`)}
      action=${t(`rules.${asking}`)}
      ?busy=${this.busy}
      @confirm=${this.onConfirm}
      @close=${() => (this.asking = undefined)}
      >${t(`rules.${asking}Warning`, { name: this.settings.name })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { rule, vocabulary } = this;
    const kind = kindOf(rule.when);
    const editable = may(this.session.state, 'operator');
    const form = html`<fs-rule-form
      .value=${rule}
      .vocabulary=${vocabulary}
      @change=${this.onEdit}
      @submit=${this.save}
    ></fs-rule-form>`;
    const triable = may(this.session.state, 'analyst') && !kind.aboutGateway;
    return html`
      <fs-drawer
        heading=${this.ruleId === undefined ? t('rules.new') : this.settings.name}
        @close=${this.requestClose}
      >
        <p slot="header" class="muted wrap">${kind.sentence(rule.when, vocabulary)}</p>
        <div class="stack">
          ${editable ? form : this.renderFacts()}
          ${triable ? html`<fs-dry-run .rule=${rule} .check=${this.check}></fs-dry-run>` : nothing}
        </div>
        ${editable ? this.renderActions() : nothing}
      </fs-drawer>
      ${this.asking ? this.renderQuestion(this.asking) : nothing}
    `;
  }
}
