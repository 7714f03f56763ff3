import { CircleMarker, type LeafletMouseEvent } from 'leaflet';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, toneStyles } from '../../../../components/index.js';
import { lonNear } from '../../../../components/map/geo.js';
import type { MapView } from '../../../../components/map/map.js';
import { colorOf } from '../../../../components/palette.js';
import { formatDistance, formatHeight, t } from '../../../../i18n/index.js';
import { type ProfilePoint, type SightLine, useSight } from '../../../store/sight/index.js';
import { VERDICTS } from './look.js';
import { ProfileDrawing, profileStyles } from './profile-drawing.js';

const HEIGHT = 210;
/** The pointer is on the map's line when it is this near. */
const NEAR_PX = 14;

function describe({ distanceM, groundM, bulgeM, lineM }: ProfilePoint): string {
  const parts = [formatDistance(distanceM)];
  parts.push(
    groundM === null ? t('planning.key.gap') : t('planning.at.ground', { height: formatHeight(groundM) }),
  );
  if (groundM !== null && lineM !== null) {
    const aboveM = lineM - groundM - bulgeM;
    parts.push(
      t(aboveM < 0 ? 'planning.at.below' : 'planning.at.above', { height: formatHeight(Math.abs(aboveM)) }),
    );
  }
  return parts.join(' · ');
}

function renderKey({ profile, relay, missingM }: SightLine): TemplateResult[] {
  const hasLine = profile[0]!.lineM !== null;
  const shown = { ground: true, bulge: true, line: hasLine, fresnel: hasLine, relay, gap: missingM > 0 };
  return (Object.keys(shown) as (keyof typeof shown)[])
    .filter((part) => shown[part])
    .map(
      (part) =>
        html`<span class="row">
          <svg width="14" height="10">
            <path class=${part} d=${part === 'line' || part === 'relay' ? 'M0 5H14' : 'M0 0H14V10H0'} />
          </svg>
          ${t(`planning.key.${part}`)}
        </span>`,
    );
}

/** The chart of the checked path. Pointing at it marks the spot on the map `view`, and the other way round. */
@customElement('fs-sight-profile')
export class SightProfile extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    profileStyles,
    css`
      svg {
        display: block;
        touch-action: pan-y;
      }
      .toolbar {
        gap: 0 var(--space-4);
      }
      .row {
        gap: 6px;
      }
      .frame {
        position: relative;
      }
      output {
        position: absolute;
        top: -6px;
        padding: 0 var(--space-2);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-small);
        background: var(--color-bg-surface);
        white-space: nowrap;
        pointer-events: none;
      }
      [aria-busy='true'] {
        opacity: 0.5;
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;

  @state() private width = 0;
  @state() private pointed?: ProfilePoint;
  private wasDrawn = false;
  private readonly sight = useSight(this);
  private readonly resizes = new ResizeObserver(([entry]) => (this.width = entry!.contentRect.width));
  private readonly spot = new CircleMarker([0, 0], {
    radius: 6,
    weight: 2,
    fillOpacity: 1,
    interactive: false,
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    this.view.leaflet?.on('mousemove', this.onMapPointer);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.view.leaflet?.off('mousemove', this.onMapPointer);
    this.spot.remove();
  }

  private get profile(): readonly ProfilePoint[] {
    return this.sight.state.line?.profile ?? [];
  }

  private placeOf({ lat, lon }: ProfilePoint): [number, number] {
    return [lat, lonNear(lon, this.profile[0]!.lon)];
  }

  private pointAtNearest(awayOf: (point: ProfilePoint) => number, within = Infinity): void {
    const aways = this.profile.map(awayOf);
    this.pointed = this.profile[aways.indexOf(Math.min(within, ...aways))];
  }

  private readonly onMapPointer = ({ containerPoint }: LeafletMouseEvent): void => {
    if (this.width === 0) return;
    const map = this.view.leaflet!;
    this.pointAtNearest(
      (point) => map.latLngToContainerPoint(this.placeOf(point)).distanceTo(containerPoint),
      NEAR_PX,
    );
  };

  protected override willUpdate(): void {
    this.hidden = this.profile.every(({ groundM }) => groundM === null);
    if (this.pointed && !this.profile.includes(this.pointed)) this.pointed = undefined;
  }

  /** The chart takes its room from the map, which may push an end out of view. */
  private keepEndsInView(): void {
    const map = this.view.leaflet?.invalidateSize({ animate: false });
    const ends = [this.profile[0]!, this.profile.at(-1)!].map((end) => this.placeOf(end));
    if (map?.getBounds().pad(-0.04).contains(ends) === false)
      this.view.fit(ends.map(([lat, lon]) => ({ lat, lon })));
  }

  protected override updated(): void {
    const isDrawn = !this.hidden && this.width > 0;
    if (isDrawn && !this.wasDrawn) this.keepEndsInView();
    this.wasDrawn = isDrawn;
    const map = this.view.leaflet;
    if (!this.pointed || !map || !this.isConnected) return void this.spot.remove();
    const colors = { color: colorOf('--color-bg-surface'), fillColor: colorOf('--color-text-primary') };
    this.spot.setLatLng(this.placeOf(this.pointed)).setStyle(colors).addTo(map);
  }

  override render(): TemplateResult | typeof nothing {
    const { line, loading } = this.sight.state;
    if (!line || this.hidden || this.width === 0) return nothing;
    const { pointed } = this;
    const drawing = new ProfileDrawing(line, this.width, HEIGHT);
    const point = ({ clientX, currentTarget }: PointerEvent): void => {
      const atM = drawing.distanceAt(clientX - (currentTarget as Element).getBoundingClientRect().left);
      this.pointAtNearest(({ distanceM }) => Math.abs(distanceM - atM));
    };
    const share = (100 * (pointed?.distanceM ?? 0)) / line.distanceM;
    return html`<div class="frame small" data-tone=${VERDICTS[line.verdict].tone} aria-busy=${loading}>
      <svg
        role="img"
        aria-label=${t('planning.profile')}
        width="100%"
        height=${HEIGHT}
        @pointerdown=${point}
        @pointermove=${point}
        @pointerleave=${({ pointerType }: PointerEvent) => pointerType === 'mouse' && (this.pointed = undefined)}
      >
        ${drawing.draw(pointed)}
      </svg>
      ${pointed ? html`<output class="numeric" style="left: ${share}%; translate: -${share}%">${describe(pointed)}</output>` : nothing}
      <div class="toolbar muted">${renderKey(line)}</div>
    </div>`;
  }
}
