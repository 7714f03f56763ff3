import type { ReactiveControllerHost } from 'lit';

let offsetMs = 0;

/** The gateway's time. A site with no internet may be hours away from the viewer's clock. */
export function now(): number {
  return Date.now() + offsetMs;
}

export function setClock(gatewayTime: number): void {
  offsetMs = gatewayTime - Date.now();
}

/** Renders the host again at every period, for what changes as time passes. */
export function renderEvery(host: ReactiveControllerHost, periodMs: number): void {
  let timer: number | undefined;
  host.addController({
    hostConnected: () => (timer = window.setInterval(() => host.requestUpdate(), periodMs)),
    hostDisconnected: () => clearInterval(timer),
  });
}
