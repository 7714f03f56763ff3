import type { ReactiveControllerHost } from 'lit';

/** Listens on `window` for as long as the host is in the page. */
export function listenToWindow(
  host: ReactiveControllerHost,
  type: string,
  listener: (event: Event) => void,
): void {
  host.addController({
    hostConnected: () => window.addEventListener(type, listener),
    hostDisconnected: () => window.removeEventListener(type, listener),
  });
}
