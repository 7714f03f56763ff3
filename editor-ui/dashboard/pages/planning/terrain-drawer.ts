import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { baseStyles, dataStyles, emit } from '../../../components/index.js';
import { formatBytes, formatHeight, t } from '../../../i18n/index.js';
import { may, useSession } from '../../store/session/index.js';
import { type TerrainFile, type TerrainStatus, useSight } from '../../store/sight/index.js';
import { messageOf, succeeded } from '../../store/wrappers.js';

const METRES_PER_ARC_SECOND = 30;

function renderServices({ service, tileService }: TerrainStatus): TemplateResult {
  const calls =
    service?.callsPerDay && t('planning.calls', { calls: service.callsToday, limit: service.callsPerDay });
  return html`<h3>${t('planning.services')}</h3>
    <dl class="facts">
      <dt>${t('planning.service')}</dt>
      <dd>
        ${service?.host ?? t('planning.off')} ${calls ? html`<p class="muted small">${calls}</p>` : nothing}
      </dd>
      <dt>${t('planning.tileService')}</dt>
      <dd>${tileService?.host ?? t('planning.off')}</dd>
    </dl>
    <p class="muted small">${t('planning.servicesHint')}</p>`;
}

/** The terrain files and services, and for an administrator the upload. It fires `close`. */
@customElement('fs-terrain-drawer')
export class TerrainDrawer extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        display: contents;
      }
      .stack {
        gap: var(--space-3);
      }
      h3:not(:first-child) {
        margin-top: var(--space-4);
      }
      li {
        padding: var(--space-2) 0;
        border-top: 1px solid var(--color-border-base);
      }
      .problem {
        color: var(--color-danger);
      }
    `,
  ];

  @state() private uploading = '';
  @state() private refusals: string[] = [];
  @state() private deleting = '';
  @query('input') private readonly picker!: HTMLInputElement;

  private readonly sight = useSight(this);
  private readonly session = useSession(this);

  constructor() {
    super();
    this.addController({ hostConnected: () => void this.sight.loadTerrain() });
  }

  private async uploadPicked(): Promise<void> {
    const files = [...this.picker.files!];
    // So that the same files can be chosen again.
    this.picker.value = '';
    this.refusals = [];
    for (const file of files) {
      this.uploading = file.name;
      await this.sight
        .upload(file)
        .catch((error: unknown) => (this.refusals = [...this.refusals, messageOf(error)]));
    }
    this.uploading = '';
  }

  private async deleteFile(): Promise<void> {
    const name = this.deleting;
    this.deleting = '';
    await succeeded(this.sight.remove(name));
  }

  private renderFile({ name, bytes, arcSeconds = 0, problem }: TerrainFile, admin: boolean): TemplateResult {
    const spacing = formatHeight(arcSeconds * METRES_PER_ARC_SECOND);
    return html`<li class="row">
      <div class="grow">
        <p class="wrap">${name}</p>
        <p class="small wrap ${problem ? 'problem' : 'muted'}">
          ${problem ?? `${formatBytes(bytes)} · ${t('planning.resolution', { spacing })}`}
        </p>
      </div>
      <fs-button
        variant="ghost"
        icon="trash"
        label=${t('planning.deleteFile', { name })}
        ?hidden=${!admin}
        @click=${() => (this.deleting = name)}
      ></fs-button>
    </li>`;
  }

  private renderUpload(): TemplateResult {
    return html`<div class="row">
        <fs-button
          variant="primary"
          icon="upload"
          ?busy=${Boolean(this.uploading)}
          @click=${() => this.picker.click()}
          >${t('planning.upload')}</fs-button
        >
        <span class="muted truncate" role="status"
          >${this.uploading && t('planning.uploading', { name: this.uploading })}</span
        >
      </div>
      <input type="file" accept=".hgt,.zip,.gz" multiple hidden @change=${this.uploadPicked} />
      ${this.refusals.map((refusal) => html`<fs-notice><span class="wrap">${refusal}</span></fs-notice>`)}`;
  }

  private renderFiles({ files, fileCount, demoTiles }: TerrainStatus): TemplateResult {
    const admin = may(this.session.state, 'admin');
    const note = (text: string): TemplateResult => html`<p class="muted">${text}</p>`;
    return html`<h3>${t('planning.files')}</h3>
      ${note(t('planning.filesHint'))} ${admin ? this.renderUpload() : nothing}
      ${
        files.length > 0
          ? html`<ul>
              ${files.map((file) => this.renderFile(file, admin))}
            </ul>`
          : html`<p>${t('planning.noFiles')} ${admin ? nothing : t('planning.askAdmin')}</p>`
      }
      ${fileCount > files.length ? note(t('planning.moreFiles', { count: fileCount - files.length })) : nothing}
      ${demoTiles.length > 0 ? note(t('planning.demoTiles', { tiles: demoTiles.join(', ') })) : nothing}`;
  }

  private renderConfirm(): TemplateResult {
    return html`<fs-confirm
      heading=${t('planning.deleteHeading')}
      action=${t('common.delete')}
      @confirm=${this.deleteFile}
      @close=${() => (this.deleting = '')}
      ><span class="wrap">${this.deleting}</span></fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { terrain, terrainError: error } = this.sight.state;
    return html`<fs-drawer heading=${t('planning.terrain')} @close=${() => emit(this, 'close')}>
        <div class="stack">
          ${error ? html`<fs-load-error message=${error} @retry=${() => this.sight.loadTerrain()}></fs-load-error>` : nothing}
          ${terrain ? [this.renderFiles(terrain), renderServices(terrain)] : error ? nothing : html`<fs-spinner></fs-spinner>`}
        </div>
      </fs-drawer>
      ${this.deleting ? this.renderConfirm() : nothing}`;
  }
}
