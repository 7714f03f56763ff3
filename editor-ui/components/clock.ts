import type { ReactiveControllerHost } from 'lit';

let offsetMs = 0;

/** The gateway's time. A site with no internet may be hours away from the viewer's clock. */
export function now(): number {
  return Date.now() + offsetMs;
}

export function setClock(gatewayTime: number): void {
  offsetMs = gatewayTime - Date.now();
}

/** Runs a task at every period, for as long as the host is in the page and the page is in view. */
export function runEvery(host: ReactiveControllerHost, periodMs: number, task: () => void): void {
  let timer: number | undefined;
  host.addController({
    hostConnected: () => (timer = window.setInterval(() => document.hidden || task(), periodMs)),
    hostDisconnected: () => clearInterval(timer),
  });
}

/** For what changes as time passes. */
export function renderEvery(host: ReactiveControllerHost, periodMs: number): void {
  runEvery(host, periodMs, () => host.requestUpdate());
}
