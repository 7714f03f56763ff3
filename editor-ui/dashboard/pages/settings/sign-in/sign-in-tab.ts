import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { SignInSettings } from '../../../../../runtime/model/api/accounts.js';
import type { Notifier } from '../../../../../runtime/model/api/notifications.js';
import { fieldStyles } from '../../../../components/field-styles.js';
import { baseStyles } from '../../../../components/index.js';
import '../../../../components/number-field.js';
import { t } from '../../../../i18n/index.js';
import { useUsers } from '../../../store/users/index.js';
import { messageOf } from '../../../store/wrappers.js';
import { renderSaveBar, saveBarStyles } from '../save-bar.js';

const RANGES = { lockoutAttempts: [3, 100], lockoutMinutes: [1, 1440], sessionDays: [1, 365] } as const;

function addressProblem({ siteUrl, mailNotifier }: SignInSettings): string {
  if (siteUrl === '') return mailNotifier ? t('users.siteUrlNeeded') : '';
  return /^https?:\/\/[^\s#?@]+$/.test(siteUrl) ? '' : t('users.badSiteUrl');
}

@customElement('fs-sign-in-tab')
export class SignInTab extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    saveBarStyles,
    css`
      .columns {
        grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
      }
    `,
  ];

  private readonly users = useUsers(this);
  @state() private edits: Partial<SignInSettings> = {};
  @state() private refusal = '';
  @state() private submitted = false;
  @state() private saving = false;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.users.load();
  }

  private edit(edits: Partial<SignInSettings>): void {
    this.edits = { ...this.edits, ...edits };
  }

  private async save(event: Event, settings: SignInSettings): Promise<void> {
    event.preventDefault();
    this.submitted = true;
    if (this.saving || addressProblem(settings)) return;
    this.saving = true;
    try {
      await this.users.saveSettings(settings);
      this.edits = {};
      this.refusal = '';
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.saving = false;
  }

  private renderNumber(name: keyof typeof RANGES, settings: SignInSettings): TemplateResult {
    const [min, max] = RANGES[name];
    return html`<fs-number
      required
      integer
      label=${t(`users.${name}`)}
      hint=${t(`users.${name}Hint`)}
      .min=${min}
      .max=${max}
      .value=${settings[name]}
      @change=${({ detail }: CustomEvent<number>) => this.edit({ [name]: detail })}
    ></fs-number>`;
  }

  private renderLinks(settings: SignInSettings, mailers: Notifier[]): TemplateResult {
    const { siteUrl, mailNotifier } = settings;
    const options = [
      { value: '', label: t('users.noMail') },
      ...mailers.map(({ id, name }) => ({ value: id, label: name })),
    ];
    if (!options.some(({ value }) => value === mailNotifier))
      options.push({ value: mailNotifier, label: t('users.mailerGone') });
    return html`<fs-card heading=${t('users.links')}>
      <div class="stack">
        <fs-input
          inputmode="url"
          maxlength="512"
          label=${t('users.siteUrl')}
          hint=${t('users.siteUrlHint')}
          placeholder=${new URL('.', document.baseURI).href}
          error=${this.submitted ? addressProblem(settings) : ''}
          .value=${siteUrl}
          @change=${({ detail }: CustomEvent<string>) => this.edit({ siteUrl: detail.trim() })}
        ></fs-input>
        <fs-select
          label=${t('users.mailer')}
          hint=${t(mailers.length > 0 ? 'users.mailerHint' : 'users.noMailers')}
          .options=${options}
          .value=${mailNotifier}
          @change=${({ detail }: CustomEvent<string>) => this.edit({ mailNotifier: detail })}
        ></fs-select>
      </div>
    </fs-card>`;
  }

  private renderNotice({ legalNotice }: SignInSettings): TemplateResult {
    return html`<fs-card heading=${t('account.notice')}>
      <textarea
        class="control"
        rows="6"
        maxlength="20000"
        aria-label=${t('account.notice')}
        aria-describedby="note"
        .value=${legalNotice}
        @input=${({ target }: Event) => this.edit({ legalNotice: (target as HTMLTextAreaElement).value })}
      ></textarea>
      <p id="note" class="note">${t('users.noticeHint')}</p>
    </fs-card>`;
  }

  override render(): TemplateResult {
    const { latest, error } = this.users.state;
    if (error)
      return html`<fs-load-error message=${error} @retry=${() => this.users.load()}></fs-load-error>`;
    if (!latest) return html`<fs-spinner></fs-spinner>`;
    const settings = { ...latest.settings, ...this.edits };
    return html`<form class="stack" @submit=${(event: Event) => this.save(event, settings)}>
      <fs-card heading=${t('users.lockout')}>
        <div class="stack columns">
          ${this.renderNumber('lockoutAttempts', settings)} ${this.renderNumber('lockoutMinutes', settings)}
          ${this.renderNumber('sessionDays', settings)}
        </div>
      </fs-card>
      ${this.renderLinks(settings, latest.mailers)} ${this.renderNotice(settings)}
      ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      ${renderSaveBar(settings, latest.settings, this.saving)}
    </form>`;
  }
}
