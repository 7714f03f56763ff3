import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { OverrideReport } from '../../../../runtime/model/api/mesh.js';
import { baseStyles, dataStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useNeighbours } from '../../store/neighbours/index.js';
import { messageOf } from '../../store/wrappers.js';

const MAX_SKIPPED_SHOWN = 100;

const EXAMPLES: [OverrideReport['kind'], string][] = [
  ['roles', '{"<key>": "repeater"}'],
  ['positions', '{"<key>": {"lat": 48.6, "lon": 24.7}}'],
  ['neighbours', '[["<key>", "<key>"]]'],
];

type Outcome = { name: string } & ({ report: OverrideReport } | { refusal: string });

@customElement('fs-override-import')
export class OverrideImport extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        --modal-width: 560px;
        display: contents;
      }
      .facts {
        grid-template-columns: auto minmax(0, 1fr);
      }
      section.stack,
      ul.stack {
        gap: var(--space-2);
      }
    `,
  ];

  @state() private outcomes: Outcome[] = [];
  @state() private busy = false;
  @query('input') private readonly picker!: HTMLInputElement;
  private readonly neighbours = useNeighbours(this);

  private async onPick(): Promise<void> {
    const files = [...(this.picker.files ?? [])];
    // Or a file that was mended could not be picked again.
    this.picker.value = '';
    this.outcomes = [];
    this.busy = true;
    for (const file of files) {
      const result = await this.neighbours.importFile(file).then(
        (report) => ({ report }),
        (error: unknown) => ({ refusal: messageOf(error) }),
      );
      this.outcomes = [...this.outcomes, { name: file.name, ...result }];
    }
    this.busy = false;
  }

  private renderReport({ kind, imported, skipped }: OverrideReport): TemplateResult {
    const more = skipped.length - MAX_SKIPPED_SHOWN;
    return html`<fs-notice tone=${skipped.length > 0 ? 'warn' : 'ok'}
        >${t('mesh.imported', { kind: t(`mesh.file.${kind}`), imported, skipped: skipped.length })}</fs-notice
      >
      <ul class="stack small">
        ${skipped.slice(0, MAX_SKIPPED_SHOWN).map(
          ({ entry, reason }) =>
            html`<li>
              <p class="mono truncate">${entry}</p>
              <p class="muted wrap">${reason}</p>
            </li>`,
        )}
        ${more > 0 ? html`<li class="muted">${t('mesh.moreSkipped', { count: more })}</li>` : nothing}
      </ul>`;
  }

  private renderOutcome(outcome: Outcome): TemplateResult {
    return html`<section class="stack">
      <h3 class="truncate">${outcome.name}</h3>
      ${'report' in outcome ? this.renderReport(outcome.report) : html`<fs-notice>${outcome.refusal}</fs-notice>`}
    </section>`;
  }

  override render(): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t('mesh.import')} @close=${close}>
      <div class="stack">
        <p class="muted">${t('mesh.importHint')}</p>
        <dl class="facts">
          ${EXAMPLES.map(
            ([kind, example]) =>
              html`<dt>${t(`mesh.file.${kind}`)}</dt>
                <dd><code>${example}</code></dd>`,
          )}
        </dl>
        ${this.outcomes.map((outcome) => this.renderOutcome(outcome))}
      </div>
      <input type="file" multiple hidden @change=${this.onPick} />
      <fs-button slot="footer" @click=${close}>${t('common.close')}</fs-button>
      <fs-button
        slot="footer"
        variant="primary"
        icon="upload"
        ?busy=${this.busy}
        @click=${() => this.picker.click()}
        >${t('mesh.chooseFiles')}</fs-button
      >
    </fs-modal>`;
  }
}
