import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import '../../../../components/chips.js';
import { fieldStyles } from '../../../../components/field-styles.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { replaceQuery } from '../../../router.js';
import { type Target, useTargets } from '../../../store/targets/index.js';
import { messageOf } from '../../../store/wrappers.js';

type Details = Partial<Pick<Target, 'name' | 'notes' | 'tags'>>;

/** Edits `target`, or adds one. */
@customElement('fs-target-dialog')
export class TargetDialog extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      :host {
        display: contents;
      }
      textarea.control {
        display: block;
        height: auto;
        padding-block: var(--space-2);
        color: inherit;
        font-family: inherit;
        resize: vertical;
      }
    `,
  ];

  @property({ attribute: false }) target?: Target;
  @state() private mac = '';
  /** Only what was touched is sent, so adding a known address again wipes nothing. */
  @state() private typed: Details = {};
  @state() private refusal = '';
  @state() private busy = false;

  private readonly targets = useTargets(this);

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    this.busy = true;
    const { target, typed, mac } = this;
    try {
      const { id } = await (target
        ? this.targets.edit(target.id, typed)
        : this.targets.add({ mac, ...typed }));
      emit(this, 'close');
      replaceQuery({ target: id });
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private type(details: Details): void {
    this.typed = { ...this.typed, ...details };
  }

  override render(): TemplateResult {
    const { name = '', notes = '', tags = [] } = { ...this.target, ...this.typed };
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t(this.target ? 'targets.edit' : 'targets.add')} @close=${close}>
      <form class="stack" @submit=${this.submit}>
        ${this.target ? nothing : html`<fs-input required autofocus label=${t('targets.mac')} placeholder="AA:BB:CC:00:11:22" .value=${this.mac} @change=${({ detail }: CustomEvent<string>) => (this.mac = detail)}></fs-input>`}
        <fs-input
          maxlength="80"
          label=${t('targets.name')}
          .value=${name}
          @change=${({ detail }: CustomEvent<string>) => this.type({ name: detail })}
        ></fs-input>
        <fs-chips
          label=${t('targets.tags')}
          .value=${tags}
          @change=${({ detail }: CustomEvent<string[]>) => this.type({ tags: detail })}
        ></fs-chips>
        <div>
          <label for="notes">${t('targets.notes')}</label>
          <textarea
            id="notes"
            class="control"
            rows="4"
            maxlength="2000"
            .value=${notes}
            @input=${({ target }: Event) => this.type({ notes: (target as HTMLTextAreaElement).value })}
          ></textarea>
        </div>
        ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      </form>
      <fs-button slot="footer" @click=${close}>${t('common.cancel')}</fs-button>
      <fs-button
        slot="footer"
        variant="primary"
        ?busy=${this.busy}
        @click=${() => this.renderRoot.querySelector('form')!.requestSubmit()}
        >${t('common.save')}</fs-button
      >
    </fs-modal>`;
  }
}
