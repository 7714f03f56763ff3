import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { lookUp } from '../../../i18n/index.js';
import { ApiError } from '../../api/client.js';
import { useSession } from '../../store/session/index.js';
import { messageOf } from '../../store/wrappers.js';

export const codeOf = (error: unknown): string | undefined =>
  error instanceof ApiError ? error.code : undefined;

/** What the forms of the sign-in screen share. */
export abstract class EntryForm extends LitElement {
  static override styles = [
    baseStyles,
    css`
      h1,
      .hint {
        text-align: center;
      }
      fs-card {
        margin-top: var(--space-2);
      }
      .link {
        justify-self: center;
        color: var(--color-accent);
      }
    `,
  ];

  protected readonly session = useSession(this);
  @state() protected refusal = '';
  @state() private busy = false;

  /** If it throws, the form says why. */
  protected abstract send(): Promise<void>;

  /** What a robot wrote into the field that people never meet. */
  protected get honeypot(): string | undefined {
    return this.renderRoot.querySelector<HTMLInputElement>('#extra')?.value || undefined;
  }

  protected async submit(event?: Event): Promise<void> {
    event?.preventDefault();
    if (this.busy) return;
    this.busy = true;
    this.refusal = '';
    await this.send().catch((error: unknown) => this.refuse(error));
    this.busy = false;
  }

  protected refuse(error: unknown): void {
    this.refusal = lookUp('account', `refusal.${codeOf(error)}`) ?? messageOf(error);
  }

  protected renderLink(label: string, follow: () => void): TemplateResult {
    return html`<button type="button" class="link" @click=${follow}>${label}</button>`;
  }

  protected renderCard(heading: string, content: TemplateResult, footer: unknown = nothing): TemplateResult {
    return html`<div class="stack">
      <h1 class="wrap">${heading}</h1>
      <fs-card>${content}</fs-card>
      ${footer}
    </div>`;
  }

  /** The honeypot is `hidden`, not merely off screen, and has no name that autofill knows. */
  protected renderForm(fields: TemplateResult, action: string): TemplateResult {
    return html`<form class="stack" @submit=${this.submit}>
      ${fields}
      <input
        id="extra"
        name="extra"
        hidden
        autocomplete="off"
        data-1p-ignore
        data-bwignore
        data-lpignore="true"
      />
      ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      <fs-button type="submit" variant="primary" ?busy=${this.busy}>${action}</fs-button>
    </form>`;
  }
}
