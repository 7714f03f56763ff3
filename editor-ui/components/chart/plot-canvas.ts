import {
  Chart,
  type ChartDataset,
  type ChartOptions,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  type Point,
  PointElement,
} from 'chart.js';
import { currentLocale, formatNumber, formatValue, unitSymbol } from '../../i18n/index.js';
import { colorOf } from '../palette.js';
import { indexAt, type Sample, type Span, splitAtGaps, splitAtMissing, type Trace } from './samples.js';
import { timeTicks } from './time-ticks.js';

Chart.register(LineController, LineElement, PointElement, LinearScale, Filler);

export interface ColoredTrace extends Trace {
  /** The name of a colour token. */
  token: string;
}

export interface PlotArea {
  left: number;
  top: number;
  width: number;
  height: number;
}

type Scales = NonNullable<ChartOptions<'line'>['scales']>;

const PX_PER_TIME_TICK = 84;
/** Wider than the slices of a downsampled series, whose points are unevenly spaced. */
const MIN_GAP_SHARE = 1 / 150;
const MAX_DOTTED_POINTS = 30;

/** Draws traces with chart.js: lines, axes and grid. Everything interactive belongs to `<fs-chart>`. */
export class PlotCanvas {
  private readonly chart: Chart<'line', Point[]>;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.chart = new Chart(canvas, { type: 'line', data: { datasets: [] }, options: { responsive: false } });
  }

  draw(traces: readonly ColoredTrace[], span: Span): PlotArea {
    const { clientWidth, clientHeight } = this.canvas.parentElement!;
    Chart.defaults.font.family = getComputedStyle(this.canvas).fontFamily;
    this.chart.data.datasets = traces.map((trace) => datasetOf(trace, span, traces.length === 1));
    this.chart.options = {
      responsive: false,
      maintainAspectRatio: false,
      animation: false,
      parsing: false,
      events: [],
      locale: currentLocale(),
      scales: { x: timeAxis(span, clientWidth), ...valueAxes(traces, clientWidth) },
    };
    if (this.chart.width !== clientWidth || this.chart.height !== clientHeight)
      this.chart.resize(clientWidth, clientHeight);
    this.chart.update();
    const { left, top, width, height } = this.chart.chartArea;
    return { left, top, width, height };
  }

  /** How far below the top of the plot area a value of a trace lies. */
  yOf(trace: Trace, value: number): number {
    return (this.chart.scales[axisOf(trace)]?.getPixelForValue(value) ?? 0) - this.chart.chartArea.top;
  }

  destroy(): void {
    this.chart.destroy();
  }
}

/** Traces share an axis when their units read the same. chart.js takes a dot in an id for a path. */
function axisOf({ boolean, unit }: Trace): string {
  return boolean ? 'yBoolean' : `y-${unitSymbol(unit).replaceAll('.', '·')}`;
}

function runsOf({ boolean, periodMs }: Trace, points: Sample[], { from, to }: Span): Sample[][] {
  if (boolean) return [points];
  return periodMs ? splitAtMissing(points, periodMs) : splitAtGaps(points, (to - from) * MIN_GAP_SHARE);
}

function datasetOf(trace: ColoredTrace, span: Span, alone: boolean): ChartDataset<'line', Point[]> {
  // One sample from beyond each end lets the line run to the edge.
  const first = Math.max(0, indexAt(trace.points, span.from) - 1);
  const points = trace.points.slice(first, indexAt(trace.points, span.to) + 1);
  const runs = runsOf(trace, points, span);
  const data: Point[] = [];
  const radii: number[] = [];
  for (const run of runs) {
    // A sample with no neighbour has no line to show it.
    const radius = run.length === 1 || points.length <= MAX_DOTTED_POINTS ? 2 : 0;
    if (data.length > 0) {
      data.push({ x: run[0]![0], y: NaN });
      radii.push(0);
    }
    for (const [x, y] of run) {
      data.push({ x, y });
      radii.push(radius);
    }
  }

  const color = colorOf(trace.token);
  return {
    data,
    yAxisID: axisOf(trace),
    borderColor: color,
    borderWidth: 1.75,
    borderJoinStyle: 'round',
    // The newest sample sits on the right edge.
    clip: { left: 0, top: 3, right: 3, bottom: 3 },
    pointBackgroundColor: color,
    pointRadius: radii.includes(2) ? radii : 0,
    stepped: trace.boolean ? 'before' : false,
    fill: alone ? 'start' : false,
    backgroundColor: ({ chart }) => {
      const fade = chart.ctx.createLinearGradient(0, 0, 0, chart.height);
      fade.addColorStop(0, `${color}38`);
      fade.addColorStop(1, `${color}00`);
      return fade;
    },
  };
}

function timeAxis({ from, to }: Span, width: number): Scales[string] {
  const ticks = timeTicks(from, to, Math.max(3, width / PX_PER_TIME_TICK - 1), currentLocale());
  return {
    type: 'linear',
    min: from,
    max: to,
    afterBuildTicks: (axis) => (axis.ticks = ticks.map(({ value }) => ({ value }))),
    // Left to itself, the axis makes room for a label near its end, and a live chart would twitch.
    afterFit: (axis) => Object.assign(axis, { paddingLeft: 0, paddingRight: 18 }),
    border: { color: colorOf('--color-border-strong') },
    grid: { color: colorOf('--color-border-base'), tickLength: 5 },
    ticks: { ...tickLook(), autoSkip: false, maxRotation: 0, callback: (_, index) => ticks[index]?.label },
  };
}

function valueAxes(traces: readonly ColoredTrace[], width: number): Scales {
  const ids = [...new Set(traces.map(axisOf))];
  const axes = ids.map((id, index): [string, Scales[string]] => {
    const members = traces.filter((trace) => axisOf(trace) === id);
    const { boolean, periodMs, unit, token } = members[0]!;
    const ownColor = ids.length > 1 && members.length === 1;
    return [
      id,
      {
        type: 'linear',
        axis: 'y',
        position: index % 2 === 0 ? 'left' : 'right',
        // Further axes would leave a phone no room for the lines. The tooltip still has their values.
        display: index < Math.max(2, Math.floor(width / 150)),
        border: { display: false },
        grid: { color: colorOf('--color-border-base'), drawOnChartArea: index === 0, drawTicks: false },
        ...(boolean
          ? { min: -0.1, max: 1.1, afterBuildTicks: (axis) => (axis.ticks = [{ value: 0 }, { value: 1 }]) }
          : { grace: '4%', min: periodMs ? 0 : undefined }),
        ticks: {
          ...tickLook(ownColor ? token : undefined),
          padding: 8,
          maxTicksLimit: 6,
          precision: periodMs ? 0 : undefined,
          callback: (value, _, ticks) =>
            boolean
              ? formatValue(value === 1)
              : tickLabel(
                  Number(value),
                  ticks.map((tick) => tick.value),
                  unit,
                ),
        },
      },
    ];
  });
  return Object.fromEntries(axes);
}

/** The usual form of a value, unless that would make neighbouring ticks read the same. */
function tickLabel(value: number, all: number[], unit: string): string {
  if (new Set(all.map((each) => formatValue(each, unit))).size === all.length)
    return formatValue(value, unit);
  const distinct = new Set(all.map(formatNumber)).size === all.length;
  const digits = distinct
    ? formatNumber(value)
    : value.toLocaleString(currentLocale(), { maximumSignificantDigits: 10 });
  return `${digits} ${unitSymbol(unit)}`.trim();
}

function tickLook(token = '--color-text-secondary'): { color: string; font: { size: number } } {
  return { color: colorOf(token), font: { size: 11 } };
}
