import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { TagSettings } from '../../../../../runtime/model/api/presence.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { usePresence } from '../../../store/presence/index.js';

type Kind = TagSettings['by'];

/** The fields that make up each kind of identifier, with an example. */
const PARTS = {
  address: { address: 'A1:B2:C3:D4:E5:F6' },
  ibeacon: { uuid: 'f7826da6-4fa2-4e98-8024-bc5b71e0893e', major: '1', minor: '42' },
  eddystone: { namespace: 'edd1ebeac04e5defa017', instance: '0123456789ab' },
} as const;
type Part = { [Name in Kind]: keyof (typeof PARTS)[Name] }[Kind];

@customElement('fs-tag-dialog')
export class TagDialog extends FormDialog {
  private readonly presence = usePresence(this);
  @state() private name = '';
  @state() private by: Kind = 'address';
  @state() private typed: Partial<Record<Part, string>> = {};

  private get parts(): [Part, example: string][] {
    return Object.entries(PARTS[this.by]) as [Part, string][];
  }

  protected save(): Promise<unknown> {
    const identifier = this.parts.map(([part]) => this.typed[part]?.trim()).join(':');
    return this.presence.addTag({ name: this.name.trim(), by: this.by, identifier });
  }

  private renderPart(part: Part, example: string): TemplateResult {
    return html`<fs-input
      required
      label=${t(`presenceSetup.part.${part}`)}
      placeholder=${example}
      .value=${this.typed[part] ?? ''}
      @change=${({ detail }: CustomEvent<string>) => (this.typed = { ...this.typed, [part]: detail })}
    ></fs-input>`;
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('presenceSetup.addTag'),
      html`<fs-input
          required
          autofocus
          maxlength="80"
          label=${t('presenceSetup.name')}
          .value=${this.name}
          @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}
        ></fs-input>
        <fs-segmented
          label=${t('presenceSetup.knownBy')}
          .options=${(Object.keys(PARTS) as Kind[]).map((value) => ({ value, label: t(`presenceSetup.by.${value}`) }))}
          .value=${this.by}
          @change=${({ detail }: CustomEvent<Kind>) => ([this.by, this.refusal] = [detail, ''])}
        ></fs-segmented>
        ${this.parts.map(([part, example]) => this.renderPart(part, example))}
        <p class="muted small">
          ${t(this.by === 'address' ? 'presenceSetup.addressHint' : 'presenceSetup.beaconHint')}
        </p>`,
    );
  }
}
