/** Fires an event on the element itself. A control's `change` carries its new value as `detail`. */
export function emit(element: HTMLElement, type: string, detail?: unknown): void {
  element.dispatchEvent(new CustomEvent(type, { detail }));
}
