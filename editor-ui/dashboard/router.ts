import type { ReactiveControllerHost } from 'lit';
import { listenToWindow } from '../components/listen.js';

/** Everything lives in the hash, `#/devices?tag=roof`, so a deep link works under any path. */
export interface Place {
  path: string;
  query: URLSearchParams;
}

/** An undefined or empty value removes the parameter. */
export type QueryChange = Record<string, string | undefined>;

export function currentPlace(): Place {
  const [path, ...query] = location.hash.slice(1).split('?');
  return { path: path || '/', query: new URLSearchParams(query.join('?')) };
}

export function hrefTo(path: string, change: QueryChange = {}, query = new URLSearchParams()): string {
  for (const [name, value] of Object.entries(change)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  const search = query.toString();
  return `#${path}${search && `?${search}`}`;
}

/** A link to the current page with some parameters changed. */
export function hrefWith(change: QueryChange): string {
  const { path, query } = currentPlace();
  return hrefTo(path, change, query);
}

/** A link that opens a device's drawer over the current page. */
export function deviceHref(id: string): string {
  return hrefWith({ device: id, tab: undefined });
}

export function navigate(href: string): void {
  location.hash = href;
}

/** Changes parameters without adding a step for the Back button, as a filter should. */
export function replaceQuery(change: QueryChange): void {
  history.replaceState(null, '', hrefWith(change));
  window.dispatchEvent(new HashChangeEvent('hashchange'));
}

export interface PlaceAccessor {
  readonly path: string;
  /** Empty when it is absent. */
  param(name: string): string;
}

/** The current place. The host renders again when it changes. */
export function usePlace(host: ReactiveControllerHost): PlaceAccessor {
  listenToWindow(host, 'hashchange', () => host.requestUpdate());
  return {
    get path() {
      return currentPlace().path;
    },
    param: (name) => currentPlace().query.get(name) ?? '',
  };
}
