/** The entry point of the bundle that the geofence node's form loads. */
import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Geofence, GeofenceSettings } from '../../runtime/model/geofence.js';
import { DEFAULTS, problemOf, settingsOf } from '../components/fences/draft.js';
import '../components/fences/workbench.js';
import type { FenceKeeper, FenceWorkbench } from '../components/fences/workbench.js';
import { t } from '../i18n/index.js';
import type { FenceField } from './fence-resource.js';
import { lendTokens } from './fence-theme.js';

/** `crypto.randomUUID` is missing over plain HTTP. */
function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The dashboard's workbench, over a list that is kept in the flow. */
@customElement('fs-fence-field')
export class FenceFieldElement extends LitElement implements FenceField {
  static override styles = css`
    :host {
      display: block;
      box-sizing: border-box;
      height: 100%;
      overflow: hidden;
      border: 1px solid var(--color-border-strong);
      border-radius: var(--radius-small);
      color: var(--color-text-primary);
      font-size: var(--text-body);
      line-height: 1.5;
    }
  `;

  @property({ attribute: false }) fences: readonly Geofence[] = [];

  @query('fs-fence-workbench') private readonly workbench!: FenceWorkbench;
  private takeTokensBack?: () => void;

  private readonly keeper: FenceKeeper = {
    save: (settings, id = newId()) => {
      if (this.workbench.crossesItself) return Promise.reject(new Error(t('fences.crossed')));
      this.fences = this.including(settings, id);
      return Promise.resolve({ id, ...settings });
    },
    remove: (id) => {
      this.fences = this.fences.filter((fence) => fence.id !== id);
      return Promise.resolve();
    },
  };

  get result(): readonly Geofence[] {
    const { draft, crossesItself } = this.workbench;
    if (!draft || problemOf(draft) || crossesItself) return this.fences;
    return this.including(settingsOf(draft), draft.id ?? newId());
  }

  override connectedCallback(): void {
    this.takeTokensBack = lendTokens(this.parentElement!);
    super.connectedCallback();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.takeTokensBack?.();
  }

  protected override willUpdate(): void {
    // A flow written by hand may leave out what has a default.
    if (!this.hasUpdated)
      this.fences = this.fences.map((fence) => Object.assign({ ...fence }, DEFAULTS, fence));
  }

  protected override firstUpdated(): void {
    void this.workbench.updateComplete.then(() => this.workbench.fit(this.fences));
  }

  private including(settings: GeofenceSettings, id: string): Geofence[] {
    const index = this.fences.findIndex((fence) => fence.id === id);
    return this.fences.toSpliced(index < 0 ? this.fences.length : index, 1, { id, ...settings });
  }

  override render(): TemplateResult {
    return html`<fs-fence-workbench .fences=${this.fences} .keeper=${this.keeper}>
      <strong slot="heading">${t('fences.title')}</strong>
    </fs-fence-workbench>`;
  }
}
