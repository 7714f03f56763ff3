// RainViewer's list of radar frames, and the addresses of their tiles.
import { SECOND } from '../../model/time.js';
import { ServiceError } from '../../support/outside-service.js';

export interface Frame {
  time: number;
  /** Its tiles are below this. */
  url: string;
}

const FRAME_PATH = /^(\/[\w-]{1,64}){1,8}$/;
const MAX_TIME_S = 2 ** 32;

const isRainViewer = ({ protocol, host }: URL): boolean =>
  protocol === 'https:' && host.endsWith('.rainviewer.com');

/** The list says where tiles are. Followed blindly, it could send the gateway to anything on its own network. */
function tileOrigin(host: unknown, listUrl: URL): string {
  if (typeof host !== 'string' || !URL.canParse(host))
    throw new ServiceError(`${listUrl.origin} did not answer with a list of radar frames. Check the address`);
  const url = new URL(host);
  if (url.origin === listUrl.origin || (isRainViewer(listUrl) && isRainViewer(url))) return url.origin;
  throw new ServiceError(
    `${listUrl.origin} names another host for its tiles, which the gateway does not follow`,
  );
}

function isFrame(entry: unknown): entry is { time: number; path: string } {
  const { time, path } = (entry ?? {}) as { time?: unknown; path?: unknown };
  const isTime = typeof time === 'number' && Number.isInteger(time) && time > 0 && time < MAX_TIME_S;
  return isTime && typeof path === 'string' && FRAME_PATH.test(path);
}

/** The newest that was observed rather than forecast, if the list has any. */
export function latestFrame(list: unknown, listUrl: URL): Frame | undefined {
  const { host, radar } = (list ?? {}) as { host?: unknown; radar?: { past?: unknown } | null };
  const origin = tileOrigin(host, listUrl);
  const frames = Array.isArray(radar?.past) ? radar.past.filter(isFrame) : [];
  const [latest] = frames.sort((a, b) => b.time - a.time);
  return latest && { time: latest.time * SECOND, url: origin + latest.path };
}

/** 256 pixels, in colour scheme 4, smoothed, with snow told from rain. */
export function tileUrl({ url }: Frame, zoom: number, x: number, y: number): string {
  return `${url}/256/${zoom}/${x}/${y}/4/1_1.png`;
}
