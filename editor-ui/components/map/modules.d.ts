/// <reference types="leaflet.markercluster" />

// The plugin's own types describe Leaflet 2. These are the ones for Leaflet 1.9.
declare module 'leaflet.markercluster' {
  import type { MarkerClusterGroup as Group, MarkerClusterGroupOptions, MarkerCluster } from 'leaflet';

  export const MarkerClusterGroup: new (
    options: MarkerClusterGroupOptions & { clusterLabel: (cluster: MarkerCluster) => string },
  ) => Group;
}

declare module 'leaflet/dist/leaflet.css' {
  const text: string;
  export default text;
}

declare module 'world-atlas/countries-50m.json' {
  import type { GeometryCollection, Topology } from 'topojson-specification';

  const topology: Topology<{ countries: GeometryCollection }>;
  export default topology;
}
