import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity } from '../../../../../runtime/model/entity.js';
import type { Receiver } from '../../../../../runtime/model/tracking.js';
import '../../../../components/combobox.js';
import { baseStyles, listenToWindow, now } from '../../../../components/index.js';
import type { LatLon } from '../../../../components/map/geo.js';
import { HandleLayer } from '../../../../components/map/layers/handle-layer.js';
import type { MapView } from '../../../../components/map/map.js';
import { pickPlaces, showLayers } from '../../../../components/map/panel-controllers.js';
import { isNearPlan } from '../../../../components/map/plan-geometry.js';
import { t } from '../../../../i18n/index.js';
import { deviceName, filterOptions, findDevice, statusAt, useDevices } from '../../../store/devices/index.js';
import { type FloorPlan, useFloorPlans } from '../../../store/floor-plans/index.js';
import { type TrackingSite, useTracking } from '../../../store/tracking/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { listStyles } from '../list-styles.js';
import { dragToMap } from './drag-to-map.js';

/** A public feed has thousands. The search below the list finds the rest. */
const MAX_UNPLACED = 50;

/** The receivers, as a list to drag from and as handles on the map. Placing one sets its fixed position. */
@customElement('fs-receiver-list')
export class ReceiverList extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      li > button {
        cursor: grab;
        user-select: none;
      }
      /* A finger drags by the grip, and scrolls the list anywhere else. */
      .grip {
        flex: none;
        margin: calc(-1 * var(--space-1)) 0 calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
        padding: 12px;
        color: var(--color-text-secondary);
        touch-action: none;
      }
      .none {
        color: var(--color-warn);
      }
      .prompt {
        margin: var(--space-1) 0 var(--space-2);
      }
      .prompt .toolbar {
        margin-top: var(--space-2);
      }
      li {
        flex-wrap: wrap;
      }
      li > fs-notice {
        width: 100%;
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) site?: TrackingSite;
  /** Where plans overlap, a receiver goes on this one. */
  @property({ attribute: false }) plan?: FloorPlan;
  @property({ type: Boolean }) locked = false;
  /** Positions to show in place of the saved ones. */
  @property({ attribute: false }) preview: readonly Receiver[] = [];

  /** The device that the next click on the map places. */
  @state() private armed = '';
  /** Where devices are while they are dragged, and then until the gateway has answered. */
  private readonly held = new Map<string, LatLon>();
  /** Those placed in this visit stay listed, though they may never have heard anything. */
  private readonly touched = new Set<string>();
  private dropped = false;

  private readonly devices = useDevices(this);
  private readonly plans = useFloorPlans(this);
  private readonly tracking = useTracking(this);
  private readonly handles = new HandleLayer((id, place, done) => void this.move(id, place, done));

  constructor() {
    super();
    showLayers(this, this.handles);
    pickPlaces(
      this,
      () => this.armed !== '',
      (place) => void this.placeArmed(place),
    );
    listenToWindow(this, 'keydown', (event) => {
      if ((event as KeyboardEvent).key === 'Escape') this.armed = '';
    });
  }

  private get receivers(): Entity[] {
    const ids = new Set([
      ...(this.tracking.state.status?.unplaced.slice(0, MAX_UNPLACED) ?? []),
      ...(this.site?.receivers.map(({ id }) => id) ?? []),
      ...(this.plan?.receivers ?? []),
      ...this.touched,
      this.armed,
    ]);
    return [...ids]
      .flatMap((id) => findDevice(this.devices.state, id) ?? [])
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  private planAt(place: LatLon): FloorPlan | undefined {
    return [this.plan, ...this.plans.state.plans].find((plan) => plan && isNearPlan(plan, place));
  }

  private async move(id: string, place: LatLon | undefined, done: boolean): Promise<void> {
    if (place) this.held.set(id, place);
    else this.held.delete(id);
    this.requestUpdate();
    if (!place || !done) return;
    this.touched.add(id);
    const plan = this.planAt(place);
    const fixedPosition = { ...findDevice(this.devices.state, id)?.fixedPosition, ...place };
    await succeeded(
      plan
        ? this.plans.change(plan.id, { place: [{ id, ...place }] })
        : this.devices.update(id, { fixedPosition }),
    );
    if (this.held.get(id) === place) this.held.delete(id);
    this.requestUpdate();
  }

  private async placeArmed(place: LatLon): Promise<void> {
    const id = this.armed;
    this.armed = '';
    void this.move(id, place, true);
    await this.updateComplete;
    this.handles.focus(id);
  }

  private onPointerDown(event: PointerEvent, id: string): void {
    this.dropped = false;
    dragToMap(event, this.view, (place, done) => {
      this.dropped = place !== undefined;
      void this.move(id, place, done);
    });
  }

  private onClick({ detail: clicks }: MouseEvent, id: string): void {
    // A drag with the mouse ends in a click too.
    const wasDrag = this.dropped && clicks > 0;
    this.armed = wasDrag || this.armed === id ? '' : id;
  }

  protected override willUpdate(): void {
    if (this.locked) this.armed = '';
  }

  protected override updated(): void {
    this.handles.show(
      this.receivers.flatMap((device) => {
        const { id, name, namespace, position } = device;
        const place = this.held.get(id) ?? this.preview.find((other) => other.id === id) ?? position;
        const status = statusAt(device, now());
        return place
          ? [{ id, name, namespace, status, lat: place.lat, lon: place.lon, locked: this.locked }]
          : [];
      }),
    );
  }

  private stateOf({ id, position, fixedPosition }: Entity): 'none' | 'plan' | 'fixed' | 'reported' {
    if (fixedPosition) return this.planAt(fixedPosition)?.receivers.includes(id) ? 'plan' : 'fixed';
    return position && position.method !== 'estimate' ? 'reported' : 'none';
  }

  private renderPrompt(): TemplateResult {
    return html`<fs-notice class="prompt" tone="accent">
      ${t('floorPlans.placing', { name: deviceName(this.devices.state, this.armed) })}
      <div class="toolbar">
        <fs-button compact @click=${() => this.placeArmed(this.view.centre)}
          >${t('floorPlans.markCentre')}</fs-button
        >
        <fs-button compact variant="ghost" @click=${() => (this.armed = '')}>${t('common.cancel')}</fs-button>
      </div>
    </fs-notice>`;
  }

  private renderReceiver(device: Entity): TemplateResult {
    const { id, name } = device;
    const state = this.stateOf(device);
    return html`<li class="row">
      <button
        class="row grow"
        aria-label=${t('floorPlans.place', { name })}
        aria-pressed=${this.armed === id}
        @pointerdown=${(event: PointerEvent) => this.onPointerDown(event, id)}
        @click=${(event: MouseEvent) => this.onClick(event, id)}
      >
        <span class="grip"><fs-icon name="move"></fs-icon></span>
        <span class="grow">
          <span class="truncate">${name}</span>
          <span class="muted small ${state}">${t(`floorPlans.state.${state}`)}</span>
        </span>
      </button>
      <fs-button
        variant="ghost"
        compact
        icon="close"
        label=${t('floorPlans.unplace', { name })}
        ?hidden=${!device.fixedPosition}
        @click=${() => succeeded(this.devices.update(id, { fixedPosition: null }))}
      ></fs-button>
      ${this.armed === id ? this.renderPrompt() : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    const { receivers } = this;
    const { entities } = filterOptions(this.devices.state);
    return html`<section class="stack">
      <h3>${t('tracking.receivers')}</h3>
      <p class="muted small">
        ${t(receivers.length > 0 ? 'floorPlans.receiversHint' : 'floorPlans.noReceivers')}
      </p>
      <ul>
        ${repeat(
          receivers,
          ({ id }) => id,
          (device) => this.renderReceiver(device),
        )}
      </ul>
      <fs-combobox
        label=${t('floorPlans.other')}
        ?hidden=${entities.length === 0}
        .options=${entities.map(({ id, name }) => ({ value: id, label: name, detail: id }))}
        @choose=${({ detail }: CustomEvent<string>) => (this.armed = detail)}
      ></fs-combobox>
    </section>`;
  }
}
