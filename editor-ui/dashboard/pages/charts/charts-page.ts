import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { baseStyles, now } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { useDevices } from '../../store/devices/index.js';
import { type Plot, type PlotSettings, usePlots } from '../../store/plots/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import './live-chart.js';
import type { LiveChart } from './live-chart.js';
import './plot-editor.js';
import { suggestPlots } from './suggestions.js';

@customElement('fs-charts-page')
export class ChartsPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .plots {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 520px), 1fr));
        gap: var(--space-4);
      }
      .suggested {
        margin-top: var(--space-2);
      }
      .keep {
        margin-left: var(--space-1);
      }
    `,
  ];

  /** The open editor, and the plot in it unless that is a new one. */
  @state() private editing?: { plot?: Plot };
  @state() private deleting?: Plot;
  /** The plot that is being saved or deleted. */
  @state() private busyTitle?: string;
  /** On at first only for a site without plots, and then left on, so that saving one does not hide the rest. */
  @state() private suggesting?: boolean;

  private readonly plots = usePlots(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.plots.load();
  }

  protected override willUpdate(): void {
    const { ready, order } = this.plots.state;
    if (ready && order.length === 0) this.suggesting = true;
  }

  private get mayEdit(): boolean {
    return may(this.session.state, 'analyst');
  }

  private async whileBusy({ title }: PlotSettings, change: Promise<void>): Promise<void> {
    this.busyTitle = title;
    await succeeded(change);
    this.busyTitle = this.deleting = undefined;
  }

  /** Saves a suggestion with the range that the viewer is looking at. */
  private keep(plot: PlotSettings, { target }: Event): Promise<void> {
    const range = (target as Element).closest<LiveChart>('fs-live-chart')!.shownRange;
    return this.whileBusy(plot, this.plots.save({ ...plot, range }));
  }

  private renderPlot({ title, traces, range }: PlotSettings, actions: TemplateResult): TemplateResult {
    return html`<fs-card
      ><fs-live-chart heading=${title} .traces=${traces} .range=${range}
        >${this.mayEdit ? actions : nothing}</fs-live-chart
      ></fs-card
    >`;
  }

  private renderSaved(plot: Plot): TemplateResult {
    return this.renderPlot(
      plot,
      html`
        <fs-button
          variant="ghost"
          compact
          icon="edit"
          label=${t('charts.edit')}
          @click=${() => (this.editing = { plot })}
        ></fs-button>
        <fs-button
          variant="ghost"
          compact
          icon="trash"
          label=${t('charts.delete')}
          @click=${() => (this.deleting = plot)}
        ></fs-button>
      `,
    );
  }

  private renderSuggestion(plot: PlotSettings): TemplateResult {
    return this.renderPlot(
      plot,
      html`<fs-button
        class="keep"
        compact
        icon="plus"
        ?busy=${this.busyTitle === plot.title}
        @click=${(event: Event) => this.keep(plot, event)}
        >${t('common.save')}</fs-button
      >`,
    );
  }

  private renderSuggestions(suggestions: PlotSettings[], alone: boolean): TemplateResult {
    const toggle = html`<fs-button compact @click=${() => (this.suggesting = !this.suggesting)}
      >${t(this.suggesting ? 'charts.hide' : 'charts.show')}</fs-button
    >`;
    return html`
      <header class="row suggested">
        <div class="grow">
          <h2>${t('charts.suggested')}</h2>
          <p class="muted">${t(this.mayEdit ? 'charts.suggestedHint' : 'charts.suggestedViewerHint')}</p>
        </div>
        ${alone ? nothing : toggle}
      </header>
      ${
        this.suggesting
          ? html`<section class="plots" aria-label=${t('charts.suggested')}>
              ${repeat(
                suggestions,
                ({ title }) => title,
                (plot) => this.renderSuggestion(plot),
              )}
            </section>`
          : nothing
      }
    `;
  }

  private renderContent(suggestions: PlotSettings[]): TemplateResult {
    const { byId, order, ready, error } = this.plots.state;
    if (error)
      return html`<fs-load-error message=${error} @retry=${() => this.plots.load()}></fs-load-error>`;
    if (!ready || !this.devices.state.ready) return html`<fs-spinner></fs-spinner>`;

    const saved = order.map((id) => byId[id]!);
    const unsaved = suggestions.filter(({ title }) => !saved.some((plot) => plot.title === title));
    if (saved.length + unsaved.length === 0) {
      return html`<fs-card
        ><fs-empty-state icon="chart" heading=${t('charts.empty')} description=${t('charts.emptyHint')}>
          <fs-button href=${hrefTo('/')}>${t('map.connect')}</fs-button>
        </fs-empty-state></fs-card
      >`;
    }
    return html`
      ${
        saved.length > 0
          ? html`<section class="plots" aria-label=${t('charts.savedPlots')}>
              ${repeat(
                saved,
                ({ id }) => id,
                (plot) => this.renderSaved(plot),
              )}
            </section>`
          : nothing
      }
      ${unsaved.length > 0 ? this.renderSuggestions(unsaved, saved.length === 0) : nothing}
    `;
  }

  private renderConfirmation(plot: Plot): TemplateResult {
    return html`<fs-confirm
      heading=${t('charts.delete')}
      action=${t('common.delete')}
      ?busy=${this.busyTitle === plot.title}
      @confirm=${() => this.whileBusy(plot, this.plots.remove(plot.id))}
      @close=${() => (this.deleting = undefined)}
      >${t('charts.deleteHint', { title: plot.title })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const suggestions = suggestPlots(Object.values(this.devices.state.byId), now());
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    return html`
      <div class="stack">
        <fs-page-header heading=${t('charts.title')} description=${t('charts.description', { zone })}>
          ${this.mayEdit && suggestions.length > 0 ? html`<fs-button variant="primary" icon="plus" @click=${() => (this.editing = {})}>${t('charts.new')}</fs-button>` : nothing}
        </fs-page-header>
        ${this.renderContent(suggestions)}
      </div>
      ${this.editing ? html`<fs-plot-editor .plot=${this.editing.plot} @close=${() => (this.editing = undefined)}></fs-plot-editor>` : nothing}
      ${this.deleting ? this.renderConfirmation(this.deleting) : nothing}
    `;
  }
}
