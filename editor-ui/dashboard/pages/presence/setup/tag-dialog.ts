import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { TagSettings } from '../../../../../runtime/model/api/presence.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { usePresence } from '../../../store/presence/index.js';
import { messageOf } from '../../../store/wrappers.js';

type Kind = TagSettings['by'];

/** The fields that make up each kind of identifier, with an example. */
const PARTS = {
  address: { address: 'A1:B2:C3:D4:E5:F6' },
  ibeacon: { uuid: 'f7826da6-4fa2-4e98-8024-bc5b71e0893e', major: '1', minor: '42' },
  eddystone: { namespace: 'edd1ebeac04e5defa017', instance: '0123456789ab' },
} as const;
type Part = { [Name in Kind]: keyof (typeof PARTS)[Name] }[Kind];

@customElement('fs-tag-dialog')
export class TagDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
    `,
  ];

  private readonly presence = usePresence(this);
  @state() private name = '';
  @state() private by: Kind = 'address';
  @state() private typed: Partial<Record<Part, string>> = {};
  @state() private refusal = '';
  @state() private busy = false;

  private get parts(): [Part, example: string][] {
    return Object.entries(PARTS[this.by]) as [Part, string][];
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    this.busy = true;
    const identifier = this.parts.map(([part]) => this.typed[part]?.trim()).join(':');
    this.refusal = await this.presence
      .addTag({ name: this.name.trim(), by: this.by, identifier })
      .then(() => '', messageOf);
    this.busy = false;
    if (!this.refusal) emit(this, 'close');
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
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t('presenceSetup.addTag')} @close=${close}>
      <form class="stack" @submit=${this.submit}>
        <fs-input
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
        </p>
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
