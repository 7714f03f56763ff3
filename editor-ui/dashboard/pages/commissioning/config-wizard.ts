import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { ConfigProblem, ConfigRecord } from '../../../../runtime/model/api/commissioning.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useCommissioning } from '../../store/commissioning/index.js';
import { nativeId } from '../../store/devices/index.js';
import './config-form.js';
import './config-history.js';
import { documentOf, type Draft, draftOf, FIRST_CONFIG, nextConfigId, rowProblems } from './draft.js';
import { errorAt, errorOfList } from './problems.js';
import './send-step.js';
import { renderSteps } from './steps.js';
import { wizardStyles } from './styles.js';

const RECHECK_MS = 300;

/** The first field in error, however deep in other elements it lies. */
function firstError(root: ParentNode): HTMLElement | undefined {
  for (const element of root.querySelectorAll<HTMLElement>('*')) {
    if (element.matches('[aria-invalid=true], .error')) return element;
    const inner = element.shadowRoot && firstError(element.shadowRoot);
    if (inner) return inner;
  }
  return undefined;
}

/** Takes one node from its active config to a new one. */
@customElement('fs-config-wizard')
export class ConfigWizard extends LitElement {
  static override styles = [
    baseStyles,
    wizardStyles,
    css`
      @media (min-width: 1100px) {
        .columns {
          grid-template-columns: minmax(0, 1fr) 320px;
          align-items: start;
        }
      }
    `,
  ];

  @property() entity = '';
  @state() private step: 'config' | 'send' = 'config';
  @state() private draft?: Draft;
  @state() private problems: ConfigProblem[] = [];
  @state() private checking = false;
  private recheck?: number;
  private readonly commissioning = useCommissioning(this);

  override connectedCallback(): void {
    super.connectedCallback();
    this.commissioning.clear();
    void this.commissioning.load(this.entity);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.recheck);
  }

  protected override willUpdate(): void {
    const { entity, records } = this.commissioning.state;
    if (!this.draft && entity === this.entity) this.startFrom(records.find(({ active }) => active));
  }

  private get takenIds(): string[] {
    return this.commissioning.state.records.map(({ config }) => config.cfg_id);
  }

  private startFrom(record?: ConfigRecord): void {
    this.draft = draftOf(record?.config ?? FIRST_CONFIG, nextConfigId(this.takenIds));
    this.problems = [];
    this.step = 'config';
  }

  /** A config that was saved keeps its id, so its next version needs another. */
  private backTo(draft: Draft): void {
    if (this.takenIds.includes(draft.cfg_id.trim()))
      this.draft = { ...draft, cfg_id: nextConfigId(this.takenIds) };
    this.step = 'config';
  }

  /** True if the draft is sound, and has not been edited meanwhile. */
  private async check(draft: Draft): Promise<boolean> {
    const found = await this.commissioning.check(documentOf(draft, nativeId(this.entity))).catch(() => null);
    if (!found || draft !== this.draft) return false;
    this.problems = [...rowProblems(draft), ...found];
    return this.problems.length === 0;
  }

  /** Once errors show, they follow what is typed. */
  private onEdit({ detail: draft }: CustomEvent<Draft>): void {
    this.draft = draft;
    clearTimeout(this.recheck);
    if (this.problems.length > 0) this.recheck = window.setTimeout(() => void this.check(draft), RECHECK_MS);
  }

  private async proceed(): Promise<void> {
    this.checking = true;
    if (await this.check(this.draft!)) this.step = 'send';
    this.checking = false;
    // The button is below a form that may be several screens long.
    requestAnimationFrame(() => {
      const error = firstError(this.renderRoot);
      (error ?? this).scrollIntoView({ block: 'center' });
      error?.focus();
    });
  }

  private renderForm(draft: Draft): TemplateResult {
    const { problems } = this;
    const nodeError = errorAt(problems, 'applies_to');
    const summary =
      errorOfList(problems) ||
      (nodeError && `${t('commissioning.nid')}: ${nodeError}`) ||
      t('commissioning.problems', { count: problems.length });
    return html`<div class="stack">
      <fs-config-form .value=${draft} .problems=${problems} @change=${this.onEdit}></fs-config-form>
      ${problems.length > 0 ? html`<fs-notice>${summary}</fs-notice>` : nothing}
      <div class="toolbar actions">
        <fs-button variant="primary" ?busy=${this.checking} @click=${this.proceed}
          >${t('commissioning.check')}</fs-button
        >
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const { draft, entity, step } = this;
    const { error, records } = this.commissioning.state;
    if (!draft && error)
      return html`<fs-load-error
        message=${error}
        @retry=${() => this.commissioning.load(entity)}
      ></fs-load-error>`;
    if (!draft) return html`<fs-spinner></fs-spinner>`;
    return html`<div class="stack">
      ${renderSteps(step)}
      <div class="stack columns">
        ${step === 'config' ? this.renderForm(draft) : html`<fs-send-step nid=${nativeId(entity)} .draft=${draft} @back=${() => this.backTo(draft)}></fs-send-step>`}
        <fs-config-history
          entity=${entity}
          .records=${records}
          @choose=${({ detail }: CustomEvent<ConfigRecord>) => this.startFrom(detail)}
        ></fs-config-history>
      </div>
    </div>`;
  }
}
