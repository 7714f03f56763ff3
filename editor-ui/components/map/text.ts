/** Leaflet reads a string as HTML, so whatever a device or a file supplied goes to it as an element. */
export function textElement(text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text, className });
}

/** For attributions, which Leaflet takes only as HTML. The words are kept and the markup is dropped. */
export function withoutMarkup(html: string): string {
  return textElement(new DOMParser().parseFromString(html, 'text/html').body.textContent).innerHTML;
}
