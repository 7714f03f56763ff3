import type { Map as LeafletMap } from 'leaflet';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../../i18n/index.js';
import { baseStyles, emit, type IconName } from '../index.js';
import type { Outline } from '../map/fence-geometry.js';
import type { Drawing, Tool } from './drawing.js';

const ICONS: Record<Tool, IconName> = {
  polygon: 'polygon',
  rectangle: 'rectangle',
  circle: 'circle',
  corridor: 'corridor',
  points: 'edit',
  move: 'move',
  cut: 'scissors',
};

/** The tools that draw `value` on `map`, for as long as this is rendered. It fires `change`. */
@customElement('fs-drawing-tools')
export class DrawingTools extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        container-type: inline-size;
      }
      .bar {
        gap: var(--space-1) var(--space-3);
        padding: var(--space-2) var(--space-3);
      }
      /* Of one height, or the map would jump whenever the tool changes. */
      p {
        display: grid;
        align-items: center;
        height: 44px;
        overflow-y: auto;
        line-height: 1.2;
      }
      [role='alert'] {
        color: var(--color-danger);
      }
      .row {
        gap: 0;
      }
      @container (max-width: 660px) {
        fs-segmented {
          width: 100%;
        }
      }
    `,
  ];

  @property({ attribute: false }) map!: LeafletMap;
  @property({ attribute: false }) value?: Outline;

  @state() private chosen?: Tool;
  @state() private drawing?: Drawing;
  @state() private failed = false;

  get crossesItself(): boolean {
    return this.drawing?.crossesItself ?? false;
  }

  private get tool(): Tool {
    return this.chosen ?? (this.value ? 'points' : 'polygon');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    import('./drawing.js').then(
      ({ Drawing }) => {
        if (this.isConnected) this.drawing = new Drawing(this.map, this.onChange);
      },
      () => (this.failed = true),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.drawing?.close();
    this.drawing = undefined;
  }

  protected override willUpdate(): void {
    this.drawing?.show(this.value, this.tool);
  }

  private readonly onChange = (outline: Outline | undefined, finished: boolean): void => {
    if (finished || !outline) this.chosen = undefined;
    this.value = outline;
    emit(this, 'change', outline);
  };

  private renderSteps(drawing: Drawing): TemplateResult | typeof nothing {
    if (this.tool === 'points' || this.tool === 'move') return nothing;
    const button = (icon: IconName, label: string, act: () => void): TemplateResult =>
      html`<fs-button variant="ghost" icon=${icon} label=${label} @click=${act}></fs-button>`;
    const twoPoints = this.tool === 'circle' || this.tool === 'rectangle';
    return html`<div class="row">
      ${button('pin', t('fences.addPoint'), () => drawing.addPointAtCentre())}
      ${twoPoints ? nothing : button('undo', t('fences.undoPoint'), () => drawing.removeLastPoint())}
      ${twoPoints ? nothing : button('check', t('fences.finish'), () => drawing.finish())}
    </div>`;
  }

  override render(): TemplateResult {
    if (this.failed) return html`<fs-notice class="grow">${t('fences.toolsFailed')}</fs-notice>`;
    const tools: Tool[] = ['polygon', 'rectangle', 'circle', 'corridor'];
    if (this.value) tools.push('points', 'move');
    if (this.value?.geometry.type.endsWith('Polygon')) tools.push('cut');
    const crossed = this.tool === 'points' && this.crossesItself;
    return html`<div class="bar toolbar">
      <fs-segmented
        label=${t('fences.tool')}
        .value=${this.tool}
        .options=${tools.map((value) => ({ value, icon: ICONS[value], label: t(`fences.tool.${value}`) }))}
        @change=${({ detail }: CustomEvent<Tool>) => (this.chosen = detail)}
      ></fs-segmented>
      <p class="grow muted small" role=${crossed ? 'alert' : 'status'}>
        ${crossed ? t('fences.crossed') : t(`fences.hint.${this.tool}`)}
      </p>
      ${this.drawing ? this.renderSteps(this.drawing) : html`<fs-spinner inline></fs-spinner>`}
    </div>`;
  }
}
