import { Canvas } from 'leaflet';

interface Internals {
  _map: unknown;
  _redraw(this: Internals): void;
}

const leafletCanvas = Canvas.prototype as unknown as Internals;

/** Leaflet's canvas forgets a frame that it has asked for when the view moves, and would draw it after removal. */
export class Renderer extends Canvas {
  _redraw(this: Internals): void {
    if (this._map) leafletCanvas._redraw.call(this);
  }
}
