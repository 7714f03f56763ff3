import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import '../../../../components/fences/go-to.js';
import { baseStyles } from '../../../../components/index.js';
import type { LatLon } from '../../../../components/map/geo.js';
import type { MapView } from '../../../../components/map/map.js';
import { aspectOf, cornersOfPlan, isNearPlan } from '../../../../components/map/plan-geometry.js';
import { formatDistance, t } from '../../../../i18n/index.js';
import { useDevices } from '../../../store/devices/index.js';
import { type FloorPlan, type FloorPlanChange, useFloorPlans } from '../../../store/floor-plans/index.js';
import { may, useSession } from '../../../store/session/index.js';
import type { TrackingSite } from '../../../store/tracking/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import './adjust-form.js';
import { followers, freeSpot } from './placing.js';
import './receiver-list.js';
import './scale-form.js';

/** The gateway's limit. Checked here too, so that a slow link does not carry a file only to have it refused. */
const MAX_IMAGE_BYTES = 10 * 1024 * 1024;

const PLACEMENT = ['lat', 'lon', 'widthM', 'rotationDeg'] as const;

/** The floor plans, the tools that lay one on the ground, and the receivers to put on it. */
@customElement('fs-floor-plan-panel')
export class FloorPlanPanel extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host > .stack {
        padding: var(--space-4);
      }
      fs-go-to {
        --shadow-floating: none;
      }
      section.stack {
        gap: var(--space-3);
      }
      fs-empty-state {
        padding: var(--space-2) 0;
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) site?: TrackingSite;

  @state() private chosen = '';
  @state() private tool?: 'scale' | 'adjust' | 'delete';
  @state() private follow = true;
  @state() private busy = false;
  @state() private refusal = '';
  @query('input') private readonly picker!: HTMLInputElement;

  private readonly plans = useFloorPlans(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private get plan(): FloorPlan | undefined {
    const { plans } = this.plans.state;
    const underSite = (plan: FloorPlan): boolean =>
      this.site?.receivers.some((receiver) => isNearPlan(plan, receiver)) ?? false;
    return plans.find(({ id }) => id === this.chosen) ?? plans.find(underSite) ?? plans[0];
  }

  private show(plan: FloorPlan): void {
    this.chosen = plan.id;
    this.view.fit(cornersOfPlan(plan));
  }

  private open(tool: 'scale' | 'adjust', plan: FloorPlan): void {
    this.tool = tool;
    this.follow = true;
    this.show(plan);
  }

  private close(): void {
    this.tool = undefined;
  }

  private async onPick(): Promise<void> {
    const file = this.picker.files?.[0];
    // So that the same file can be chosen again.
    this.picker.value = '';
    if (!file) return;
    this.refusal = file.size > MAX_IMAGE_BYTES ? t('floorPlans.tooLarge') : '';
    if (this.refusal) return;
    const name = [...file.name.replace(/(?<=.)\.\w+$/, '')].slice(0, 80).join('');
    this.busy = true;
    try {
      this.open(
        'scale',
        await this.plans.upload(file, { name, ...freeSpot(this.view.centre, this.plans.state.plans) }),
      );
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private async save(plan: FloorPlan, change: FloorPlanChange): Promise<void> {
    if (this.busy) return;
    const after = { ...plan, ...change };
    const moves = PLACEMENT.some((key) => after[key] !== plan[key]);
    const place = moves && this.follow ? followers(plan, after, this.devices.state) : [];
    this.busy = true;
    if (await succeeded(this.plans.change(plan.id, { ...change, place }))) {
      this.close();
      this.show(after);
    }
    this.busy = false;
  }

  private async removePlan({ id }: FloorPlan): Promise<void> {
    this.busy = true;
    await succeeded(this.plans.remove(id));
    this.busy = false;
    this.close();
  }

  private renderEmpty(editable: boolean): TemplateResult {
    return html`<fs-empty-state
        icon="floor-plan"
        heading=${t('floorPlans.empty')}
        description=${t('floorPlans.emptyHint')}
      >
        <fs-button
          variant="primary"
          icon="upload"
          ?hidden=${!editable}
          ?busy=${this.busy}
          @click=${() => this.picker.click()}
          >${t('floorPlans.upload')}</fs-button
        >
        <p class="muted small" ?hidden=${!editable}>${t('floorPlans.formats')}</p>
      </fs-empty-state>
      <section class="stack" ?hidden=${!editable}>
        <p class="muted small">${t('floorPlans.outdoors')}</p>
        <fs-go-to @go=${({ detail }: CustomEvent<LatLon>) => this.view.fit([detail])}></fs-go-to>
      </section>`;
  }

  private renderPlan(plan: FloorPlan, editable: boolean): TemplateResult {
    const { plans } = this.plans.state;
    return html`<section class="stack">
      <fs-select
        compact
        ?hidden=${plans.length < 2}
        label=${t('floorPlans.plan')}
        .options=${plans.map(({ id, name }) => ({ value: id, label: name }))}
        .value=${plan.id}
        @change=${({ detail }: CustomEvent<string>) => this.show(plans.find(({ id }) => id === detail)!)}
      ></fs-select>
      <div class="row">
        <div class="grow">
          <h2 class="truncate">${plan.name}</h2>
          <p class="muted small">
            ${formatDistance(plan.widthM)} × ${formatDistance(plan.widthM * aspectOf(plan))}
          </p>
        </div>
        <fs-button
          variant="ghost"
          compact
          icon="frame"
          label=${t('floorPlans.show')}
          @click=${() => this.show(plan)}
        ></fs-button>
        <fs-button
          variant="ghost"
          compact
          icon="upload"
          label=${t('floorPlans.uploadAnother')}
          ?hidden=${!editable}
          ?busy=${this.busy}
          @click=${() => this.picker.click()}
        ></fs-button>
        <fs-button
          variant="ghost"
          compact
          icon="trash"
          label=${t('common.delete')}
          ?hidden=${!editable}
          @click=${() => (this.tool = 'delete')}
        ></fs-button>
      </div>
      ${plan.scaled ? nothing : html`<fs-notice tone="warn">${t('floorPlans.unscaled')}</fs-notice>`}
      <div class="toolbar" ?hidden=${!editable}>
        <fs-button
          icon="ruler"
          variant=${plan.scaled ? 'secondary' : 'primary'}
          @click=${() => this.open('scale', plan)}
          >${t('floorPlans.scale')}</fs-button
        >
        <fs-button icon="move" @click=${() => this.open('adjust', plan)}>${t('floorPlans.adjust')}</fs-button>
      </div>
    </section>`;
  }

  private renderTool(plan: FloorPlan): TemplateResult | typeof nothing {
    const { view, busy } = this;
    const save = ({ detail }: CustomEvent<FloorPlanChange>): Promise<void> => this.save(plan, detail);
    const count = followers(plan, plan, this.devices.state).length;
    const follow = html`<fs-switch
      ?hidden=${count === 0}
      label=${t('floorPlans.follow', { count })}
      .checked=${this.follow}
      @change=${() => (this.follow = !this.follow)}
    ></fs-switch>`;
    switch (this.tool) {
      case 'scale':
        return html`<fs-plan-scale
          .view=${view}
          .plan=${plan}
          .busy=${busy}
          @save=${save}
          @close=${this.close}
          >${follow}</fs-plan-scale
        >`;
      case 'adjust':
        return html`<fs-plan-adjust
          .view=${view}
          .plan=${plan}
          .busy=${busy}
          @save=${save}
          @close=${this.close}
          >${follow}</fs-plan-adjust
        >`;
      case 'delete':
        return html`<fs-confirm
          heading=${t('floorPlans.deleteHeading')}
          action=${t('common.delete')}
          .busy=${busy}
          @confirm=${() => this.removePlan(plan)}
          @close=${this.close}
          >${t('floorPlans.deleteText', { name: plan.name })}</fs-confirm
        >`;
      case undefined:
        return nothing;
    }
  }

  override render(): TemplateResult {
    const { plan, refusal } = this;
    const { ready, error, draft } = this.plans.state;
    if (!ready) return html`<fs-spinner></fs-spinner>`;
    const editable = may(this.session.state, 'operator');
    const inForm = Boolean(plan) && (this.tool === 'scale' || this.tool === 'adjust');
    return html`<div class="stack">
        ${error ? html`<fs-load-error message=${error} @retry=${() => this.plans.load()}></fs-load-error>` : nothing}
        ${refusal ? html`<fs-notice>${refusal}</fs-notice>` : nothing}
        ${inForm ? nothing : plan ? this.renderPlan(plan, editable) : this.renderEmpty(editable)}
        ${plan ? this.renderTool(plan) : nothing}
        ${
          editable
            ? html`<fs-receiver-list
                ?hidden=${inForm}
                .view=${this.view}
                .site=${this.site}
                .plan=${plan}
                .locked=${inForm}
                .preview=${plan && draft && this.follow ? followers(plan, draft, this.devices.state) : []}
              ></fs-receiver-list>`
            : nothing
        }
      </div>
      <input type="file" hidden @change=${this.onPick} />`;
  }
}
