const HOLD_MS = 500;
const SLOP_PX = 8;

/** Calls back when a pointer rests on an element of class `target` inside `root`. That press then makes no click. */
export function onLongPress(root: HTMLElement, target: string, callback: () => void): void {
  let press: { x: number; y: number; timer: number } | undefined;
  let held = false;
  const isOnTarget = (event: Event): boolean =>
    (event.composedPath()[0] as Element).classList.contains(target);
  const forget = (): void => {
    clearTimeout(press?.timer);
    press = undefined;
  };
  const fire = (): void => {
    forget();
    held = true;
    callback();
  };
  const swallow = (event: Event): void => {
    if (!held) return;
    if (event.cancelable) event.preventDefault();
    event.stopPropagation();
  };

  root.addEventListener('pointerdown', (event) => {
    forget();
    held = false;
    if (event.button === 0 && isOnTarget(event))
      press = { x: event.clientX, y: event.clientY, timer: window.setTimeout(fire, HOLD_MS) };
  });
  root.addEventListener('pointermove', ({ clientX, clientY }) => {
    if (press && Math.hypot(clientX - press.x, clientY - press.y) > SLOP_PX) forget();
  });
  for (const type of ['pointerup', 'pointercancel', 'pointerleave']) root.addEventListener(type, forget);
  // Android has a long press of its own, which may come first.
  root.addEventListener('contextmenu', (event) => {
    if (press) fire();
    swallow(event);
  });
  // Or the lifted finger would click on whatever has opened beneath it.
  root.addEventListener('touchend', swallow);
  root.addEventListener('click', (event) => event.detail > 0 && swallow(event), { capture: true });
}
