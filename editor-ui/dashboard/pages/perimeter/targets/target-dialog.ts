import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import '../../../../components/chips.js';
import { fieldStyles } from '../../../../components/field-styles.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { replaceQuery } from '../../../router.js';
import { type Target, useTargets } from '../../../store/targets/index.js';

type Details = Partial<Pick<Target, 'name' | 'notes' | 'tags'>>;

/** Edits `target`, or adds one. */
@customElement('fs-target-dialog')
export class TargetDialog extends FormDialog {
  static override styles = [FormDialog.styles, fieldStyles];

  @property({ attribute: false }) target?: Target;
  @state() private mac = '';
  /** Only what was touched is sent, so adding a known address again wipes nothing. */
  @state() private typed: Details = {};

  private readonly targets = useTargets(this);

  protected async save(): Promise<void> {
    const { target, typed, mac } = this;
    const { id } = await (target ? this.targets.edit(target.id, typed) : this.targets.add({ mac, ...typed }));
    replaceQuery({ target: id });
  }

  private type(details: Details): void {
    this.typed = { ...this.typed, ...details };
  }

  override render(): TemplateResult {
    const { name = '', notes = '', tags = [] } = { ...this.target, ...this.typed };
    return this.renderForm(
      t(this.target ? 'targets.edit' : 'targets.add'),
      html`${this.target ? nothing : html`<fs-input required autofocus label=${t('targets.mac')} placeholder="AA:BB:CC:00:11:22" .value=${this.mac} @change=${({ detail }: CustomEvent<string>) => (this.mac = detail)}></fs-input>`}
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
        </div>`,
    );
  }
}
