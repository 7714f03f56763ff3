import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { GeofenceSettings, ImportPreview, ImportQuery } from '../../../../runtime/model/geofence.js';
import { describeShape } from '../../../components/fences/describe.js';
import { panelStyles } from '../../../components/fences/panel-styles.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { previewFile, useGeofences } from '../../store/geofences/index.js';
import { messageOf } from '../../store/wrappers.js';
import { type Question, renderQuestion } from './import-questions.js';

const PAGE_SIZE = 100;
const MAX_SKIPPED_SHOWN = 200;

/**
 * What a file holds, to tick and save. It fires `preview` with the shapes for the map, `frame` with those to
 * bring into view, and `close`.
 */
@customElement('fs-fence-import')
export class FenceImport extends LitElement {
  static override styles = [
    baseStyles,
    panelStyles,
    css`
      label {
        min-height: var(--control-height);
        cursor: pointer;
      }
      input {
        flex: none;
        width: 16px;
        height: 16px;
        margin: 0;
        accent-color: var(--color-accent);
      }
      .fences li {
        border-top: 1px solid var(--color-border-base);
      }
      .skipped li {
        margin-top: var(--space-2);
      }
      .questions {
        padding: var(--space-3);
        border-radius: var(--radius-control);
        background: var(--color-accent-soft);
      }
    `,
  ];

  @property({ attribute: false }) file!: File;

  @state() private preview?: ImportPreview;
  @state() private unticked: ReadonlySet<GeofenceSettings> = new Set();
  @state() private page = 1;
  @state() private error = '';
  @state() private busy = false;

  private readonly geofences = useGeofences(this);
  private answers: ImportQuery = {};
  /** The gateway no longer asks what has been answered, but an answer must stay open to change. */
  private readonly questions = new Set<Question>();

  private get ticked(): GeofenceSettings[] {
    return this.preview?.fences.filter((fence) => !this.unticked.has(fence)) ?? [];
  }

  protected override firstUpdated(): void {
    void this.read({ fileName: this.file.name.slice(0, 256) });
  }

  protected override updated(changed: PropertyValues): void {
    const fences = this.preview?.fences ?? [];
    if (changed.has('preview') || changed.has('unticked')) {
      const shapes = fences.map((fence, index) => ({
        ...fence,
        id: `${index}`,
        enabled: !this.unticked.has(fence),
      }));
      emit(this, 'preview', shapes);
    }
    if (changed.has('preview')) emit(this, 'frame', fences);
  }

  private async read(answer: ImportQuery): Promise<void> {
    const answers = (this.answers = { ...this.answers, ...answer });
    this.busy = true;
    const outcome = await previewFile(this.file, answers).catch(messageOf);
    if (answers !== this.answers) return;
    this.busy = false;
    this.error = typeof outcome === 'string' ? outcome : '';
    this.preview = typeof outcome === 'string' ? undefined : outcome;
    this.unticked = new Set();
    this.page = 1;
    for (const question of this.preview?.questions ?? []) this.questions.add(question);
  }

  private async save(): Promise<void> {
    this.busy = true;
    try {
      await this.geofences.saveAll(this.ticked);
      emit(this, 'close');
    } catch (error) {
      this.error = messageOf(error);
    }
    this.busy = false;
  }

  private flip(fence: GeofenceSettings): void {
    const unticked = new Set(this.unticked);
    if (!unticked.delete(fence)) unticked.add(fence);
    this.unticked = unticked;
  }

  private renderFence(fence: GeofenceSettings): TemplateResult {
    return html`<li class="row">
      <label class="row grow">
        <input
          type="checkbox"
          .checked=${live(!this.unticked.has(fence))}
          @change=${() => this.flip(fence)}
        />
        <span class="grow truncate">${fence.name}</span>
        <span class="muted small">${describeShape(fence)}</span>
      </label>
      <fs-button
        variant="ghost"
        compact
        icon="frame"
        label=${t('fences.show')}
        @click=${() => emit(this, 'frame', [fence])}
      ></fs-button>
    </li>`;
  }

  private renderFences({ fences }: ImportPreview): TemplateResult {
    if (fences.length === 0) return html`<p class="muted">${t('fences.nothingFound')}</p>`;
    const { size } = this.unticked;
    return html`<div>
      <label class="row">
        <input
          type="checkbox"
          .checked=${live(size === 0)}
          .indeterminate=${live(size > 0 && size < fences.length)}
          @change=${() => (this.unticked = new Set(size === 0 ? fences : []))}
        />
        <h3>${t('fences.found', { count: fences.length })}</h3>
      </label>
      <ul class="fences">
        ${fences.slice((this.page - 1) * PAGE_SIZE, this.page * PAGE_SIZE).map((fence) => this.renderFence(fence))}
      </ul>
      <fs-pagination
        .page=${this.page}
        .size=${PAGE_SIZE}
        .total=${fences.length}
        @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
      ></fs-pagination>
    </div>`;
  }

  private renderSkipped({ skipped }: ImportPreview): TemplateResult | typeof nothing {
    if (skipped.length === 0) return nothing;
    const more = skipped.length - MAX_SKIPPED_SHOWN;
    return html`<div>
      <h3>${t('fences.skipped', { count: skipped.length })}</h3>
      <ul class="skipped">
        ${skipped.slice(0, MAX_SKIPPED_SHOWN).map(
          ({ name, reason }) =>
            html`<li>
              <p class="truncate">${name}</p>
              <p class="muted small wrap">${reason}</p>
            </li>`,
        )}
        ${more > 0 ? html`<li class="muted">${t('fences.more', { count: more })}</li>` : nothing}
      </ul>
    </div>`;
  }

  override render(): TemplateResult {
    const { preview, error, busy } = this;
    const count = this.ticked.length;
    const questions = [...this.questions].map((question) =>
      renderQuestion(question, this.answers, (answer) => void this.read(answer)),
    );
    return html`
      <header>
        <h2>${t('fences.import')}</h2>
        <p class="muted truncate">${this.file.name}</p>
      </header>
      <div class="body stack">
        ${questions.length > 0 ? html`<div class="questions stack">${questions}</div>` : nothing}
        ${preview ? [this.renderFences(preview), this.renderSkipped(preview)] : nothing}
        ${!preview && !error ? html`<fs-spinner></fs-spinner>` : nothing}
      </div>
      <footer>
        ${error ? html`<fs-notice>${error}</fs-notice>` : nothing}
        <div class="row">
          <fs-button @click=${() => emit(this, 'close')}>${t('common.cancel')}</fs-button>
          <fs-button variant="primary" ?disabled=${count === 0} ?busy=${busy} @click=${() => this.save()}
            >${t('fences.importCount', { count })}</fs-button
          >
        </div>
      </footer>
    `;
  }
}
