// A path from the side. The line of sight is straight, so the ground is drawn lifted by the earth's curve.
import { css, nothing, svg, type SVGTemplateResult } from 'lit';
import { formatNumber, unitOf } from '../../../../i18n/index.js';
import type { ProfilePoint, SightLine } from '../../../store/sight/index.js';

const MARGIN = { left: 46, right: 12, top: 26, bottom: 22 };
const MARK_WIDTH = 18;
const TICK_SPACING = { x: 80, y: 36 };

export const profileStyles = css`
  text {
    fill: var(--color-text-secondary);
    font-size: 11px;
    text-anchor: middle;
    dominant-baseline: central;
  }
  path {
    fill: none;
    stroke-linejoin: round;
  }
  .grid {
    stroke: var(--color-border-base);
  }
  .height {
    text-anchor: end;
  }
  .ground {
    fill: color-mix(in srgb, var(--color-text-secondary) 30%, transparent);
  }
  .surface {
    stroke: var(--color-text-secondary);
    stroke-width: 1.25;
  }
  .bulge {
    fill: var(--color-text-secondary);
    opacity: 0.55;
  }
  .fresnel {
    fill: var(--tone);
    opacity: 0.16;
  }
  .line {
    stroke: var(--tone);
    stroke-width: 2;
  }
  .mast {
    stroke: var(--color-text-primary);
    stroke-width: 2.5;
  }
  .relay {
    stroke: var(--color-accent);
    stroke-width: 1.5;
    stroke-dasharray: 5 3;
  }
  .gap {
    fill: var(--color-warn);
    opacity: 0.18;
  }
  .cursor {
    stroke: var(--color-text-primary);
  }
  .mark circle {
    fill: var(--color-bg-surface);
    stroke: currentColor;
    stroke-width: 1.25;
  }
  .mark text {
    fill: currentColor;
    font-weight: 700;
  }
  .mark.site {
    color: var(--color-accent);
  }
`;

interface Mark {
  text: string;
  x: number;
  y: number;
}

type Pair = [distanceM: number, heightM: number];
type Span = [fromM: number, toM: number];

const topOf = ({ groundM, bulgeM }: Pick<ProfilePoint, 'groundM' | 'bulgeM'>): number => groundM! + bulgeM;

/** About `count` round numbers from `least` to `most`. */
function ticksBetween(least: number, most: number, count: number): number[] {
  const rough = (most - least) / Math.max(2, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power * 1.3 >= rough)!;
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** The unbroken stretches with ground, and between them those without. */
function stretchesOf(profile: readonly ProfilePoint[]): { known: ProfilePoint[][]; gaps: Span[] } {
  const known: ProfilePoint[][] = [];
  const gaps: Span[] = [];
  profile.forEach((point, index) => {
    const before = profile[index - 1];
    if (point.groundM === null) {
      if (before?.groundM !== null) gaps.push([(before ?? point).distanceM, 0]);
      gaps.at(-1)![1] = (profile[index + 1] ?? point).distanceM;
    } else if (!before || before.groundM === null) known.push([point]);
    else known.at(-1)!.push(point);
  });
  return { known, gaps };
}

/** A relay is often on a peak, and a peak at an end. Marks step aside, but for the first and the last. */
function spreadOut(marks: Mark[]): Mark[] {
  const inner = [...marks.keys()].slice(1, -1);
  for (const at of inner) marks[at]!.x = Math.max(marks[at]!.x, marks[at - 1]!.x + MARK_WIDTH);
  for (const at of inner.reverse()) marks[at]!.x = Math.min(marks[at]!.x, marks[at + 1]!.x - MARK_WIDTH);
  return marks;
}

export class ProfileDrawing {
  private readonly leastM: number;
  private readonly mostM: number;

  /** The line must have some ground. */
  constructor(
    private readonly line: SightLine,
    private readonly width: number,
    private readonly height: number,
  ) {
    const heights = line.profile.flatMap(({ groundM, bulgeM, lineM, fresnelM }) => [
      ...(groundM === null ? [] : [groundM, groundM + bulgeM]),
      ...(lineM === null ? [] : [lineM - fresnelM, lineM + fresnelM]),
    ]);
    if (line.relay) heights.push(topOf(line.relay) + line.relay.mastM);
    const least = Math.min(...heights);
    this.mostM = Math.max(...heights, least + 10);
    this.leastM = least - (this.mostM - least) / 10;
  }

  distanceAt(x: number): number {
    return ((x - MARGIN.left) / (this.width - MARGIN.left - MARGIN.right)) * this.line.distanceM;
  }

  draw(cursor?: ProfilePoint): SVGTemplateResult {
    const upright = (atM: number): string =>
      this.through([
        [atM, this.leastM],
        [atM, this.mostM],
      ]);
    return svg`${this.axes()}${this.ground()}${this.sight()}${this.marks()}
      ${cursor ? svg`<path class="cursor" d=${upright(cursor.distanceM)} />` : nothing}`;
  }

  private x(distanceM: number): number {
    return MARGIN.left + (distanceM / this.line.distanceM) * (this.width - MARGIN.left - MARGIN.right);
  }

  private y(heightM: number): number {
    const share = (this.mostM - heightM) / (this.mostM - this.leastM);
    return MARGIN.top + share * (this.height - MARGIN.top - MARGIN.bottom);
  }

  private through(pairs: Pair[]): string {
    return `M${pairs.map(([atM, heightM]) => `${this.x(atM).toFixed(1)} ${this.y(heightM).toFixed(1)}`).join('L')}`;
  }

  private axes(): SVGTemplateResult {
    const { distanceM } = this.line;
    const up = unitOf('height');
    const along = distanceM < unitOf('distance').size ? up : unitOf('distance');
    const heights = ticksBetween(
      this.leastM / up.size,
      this.mostM / up.size,
      (this.height - 48) / TICK_SPACING.y,
    );
    const distances = ticksBetween(0, distanceM / along.size, (this.width - 58) / TICK_SPACING.x);
    return svg`
      <text class="height" x=${MARGIN.left - 12} y="8">${up.symbol}</text>
      ${heights.map((tick) => {
        const y = this.y(tick * up.size);
        return svg`<path class="grid" d="M${MARGIN.left} ${y}H${this.x(distanceM)}" />
          <text class="height" x=${MARGIN.left - 12} y=${y}>${formatNumber(tick || 0)}</text>`;
      })}
      ${distances.map(
        (tick) =>
          svg`<text x=${this.x(tick * along.size)} y=${this.height - 9}>${formatNumber(tick)}${tick ? '' : ` ${along.symbol}`}</text>`,
      )}`;
  }

  private ground(): SVGTemplateResult {
    const { leastM, mostM } = this;
    const { known, gaps } = stretchesOf(this.line.profile);
    const area = (top: Pair[]): string =>
      this.through([[top[0]![0], leastM], ...top, [top.at(-1)![0], leastM]]);
    const surfaces = known.map((stretch) => stretch.map((point): Pair => [point.distanceM, topOf(point)]));
    const bulge = this.line.profile.map(({ distanceM, bulgeM }): Pair => [distanceM, leastM + bulgeM]);
    return svg`
      <path class="ground" d=${surfaces.map(area).join('')} />
      <path class="surface" d=${surfaces.map((surface) => this.through(surface)).join('')} />
      <path class="bulge" d=${area(bulge)} />
      ${gaps.map(
        ([fromM, toM]) =>
          svg`<path class="gap" d=${area([
            [fromM, mostM],
            [toM, mostM],
          ])} />`,
      )}`;
  }

  private sight(): SVGTemplateResult | typeof nothing {
    const { profile, relay } = this.line;
    const ends = [profile[0]!, profile.at(-1)!];
    if (ends[0]!.lineM === null) return nothing;
    const edge = (side: number): Pair[] =>
      profile.map(({ distanceM, lineM, fresnelM }) => [distanceM, lineM! + side * fresnelM]);
    const [from, to] = ends.map(({ distanceM, lineM }): Pair => [distanceM, lineM!]) as [Pair, Pair];
    const masts = ends.map(({ distanceM, groundM, lineM }): Pair[] => [
      [distanceM, groundM!],
      [distanceM, lineM!],
    ]);
    const antenna: Pair | null = relay && [relay.distanceM, topOf(relay) + relay.mastM];
    if (relay) masts.push([[relay.distanceM, topOf(relay)], antenna!]);
    return svg`
      <path class="fresnel" d=${this.through([...edge(1), ...edge(-1).reverse()])} />
      <path class="line" d=${this.through([from, to])} />
      ${antenna ? svg`<path class="relay" d=${this.through([from, antenna, to])} />` : nothing}
      <path class="mast" d=${masts.map((mast) => this.through(mast)).join('')} />`;
  }

  private marks(): SVGTemplateResult[] {
    const { profile, peaks, relay } = this.line;
    const mark = (text: string, atM: number, heightM: number): Mark => ({
      text,
      x: this.x(atM),
      y: this.y(heightM),
    });
    const end = (text: string, { distanceM, lineM, groundM }: ProfilePoint): Mark =>
      mark(text, distanceM, lineM ?? groundM ?? this.leastM);
    const between = peaks.map((peak, index) => mark(String(index + 1), peak.distanceM, topOf(peak)));
    if (relay) between.push(mark('R', relay.distanceM, topOf(relay) + relay.mastM));
    return spreadOut([
      end('A', profile[0]!),
      ...between.sort((a, b) => a.x - b.x),
      end('B', profile.at(-1)!),
    ]).map(
      ({
        text,
        x,
        y,
      }) => svg`<g class="mark ${Number(text) ? '' : 'site'}" transform="translate(${x} ${y - 14})">
        <circle r="8" /><text>${text}</text>
      </g>`,
    );
  }
}
