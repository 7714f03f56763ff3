import { serveJob } from '../../../../support/job-line.js';
import { readCountries } from '../countries.js';
import { Canvas, type Colour, type Point } from './canvas.js';
import { HEIGHT, mayShow, Projection, type Scene, WIDTH } from './scene.js';

const DARK = { sea: 0x0d1620, land: 0x1c242c, lines: 0x3b4753, link: 0x4fc3b5, rim: 0x0d1117 };
const LIGHT = { sea: 0xcfe0ea, land: 0xf4f2ec, lines: 0xbdb9ae, link: 0x14857a, rim: 0xffffff };
type Theme = typeof DARK;

const NO_ROLE = 0x8b98a5;
const ROLES = new Map<string | null, Colour>([
  ['repeater', 0x2fb8a6],
  ['companion', 0xa77bf3],
  ['room', 0xf0a23b],
  ['sensor', 0xe9709f],
]);
const MARKERS = new Map<string, Colour>([
  ['red', 0xe5484d],
  ['blue', 0x2f7df6],
  ['green', 0x30a46c],
  ['yellow', 0xf5d020],
  ['orange', 0xf7801a],
  ['purple', 0x8e4ec6],
  ['black', 0x000000],
  ['white', 0xffffff],
]);

/** Closer in, the outline would put a coast kilometres from where it is. */
const MAX_OUTLINE_ZOOM = 9;
const GRID_STEP = 75;
const MIDDLE: Point = [WIDTH / 2, HEIGHT / 2];

async function worldOf({ centre, zoom }: Scene, theme: Theme): Promise<Canvas> {
  const canvas = new Canvas(WIDTH, HEIGHT, theme.sea);
  const projection = new Projection(centre, zoom);
  const parts = (await readCountries()).flatMap((country) => country.parts);
  const copies = Math.ceil(WIDTH / 2 / projection.worldWidth);
  const shown: Point[][][] = [];
  for (let copy = -copies; copy <= copies; copy++) {
    for (const part of parts) {
      const rings = part.map((ring) => ring.map(([lon, lat]) => projection.pointOf(lat, lon + 360 * copy)));
      if (rings.some(mayShow)) shown.push(rings);
    }
  }
  for (const rings of shown) canvas.fill(rings, theme.land);
  for (const ring of shown.flat())
    ring.slice(1).forEach((point, index) => canvas.line(ring[index]!, point, 1, theme.lines));
  return canvas;
}

function gridOf(theme: Theme): Canvas {
  const canvas = new Canvas(WIDTH, HEIGHT, theme.land);
  for (let x = MIDDLE[0] % GRID_STEP; x < WIDTH; x += GRID_STEP)
    canvas.line([x, 0], [x, HEIGHT], 1, theme.lines, 0.35);
  for (let y = MIDDLE[1] % GRID_STEP; y < HEIGHT; y += GRID_STEP)
    canvas.line([0, y], [WIDTH, y], 1, theme.lines, 0.35);
  return canvas;
}

async function draw(scene: Scene): Promise<Buffer> {
  const theme = scene.theme === 'light' ? LIGHT : DARK;
  const canvas = scene.zoom <= MAX_OUTLINE_ZOOM ? await worldOf(scene, theme) : gridOf(theme);
  const busiest = Math.max(2, ...scene.links.map(({ count }) => count));
  for (const { from, to, count } of scene.links) {
    const weight = Math.log(count) / Math.log(busiest);
    canvas.line(from, to, 1.25 + 2 * weight, theme.link, 0.35 + 0.4 * weight);
  }
  const radius = scene.nodes.length > 300 ? 3.5 : 6;
  for (const { at, role } of scene.nodes) {
    canvas.disc(at, radius * 1.3, theme.rim);
    canvas.disc(at, radius, ROLES.get(role) ?? NO_ROLE);
  }
  canvas.disc(MIDDLE, 15, DARK.rim);
  canvas.disc(MIDDLE, 14, LIGHT.rim);
  canvas.disc(MIDDLE, 11, MARKERS.get(scene.marker.replace(/-pin$/, '')) ?? MARKERS.get('blue')!);
  return canvas.toPng();
}

await serveJob(draw);
