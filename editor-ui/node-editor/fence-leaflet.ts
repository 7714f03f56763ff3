// The build puts this `L` wherever the bundle names the global one, which may belong to another pack's form.
import leaflet from 'leaflet';

export const L = leaflet.noConflict() as typeof leaflet;
