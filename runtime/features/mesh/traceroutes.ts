import type { RoutePoint } from '../../model/mesh.js';
import type { Event, Json } from '../../model/observation.js';

const MAX_NODES = 66;

function legOf(nodes: Json | undefined, snrs: Json | undefined, hasArrived: boolean): RoutePoint[] {
  if (!Array.isArray(nodes)) return [];
  return nodes.slice(0, MAX_NODES).map((entity, at): RoutePoint => {
    const part = at === 0 ? 'origin' : hasArrived && at === nodes.length - 1 ? 'receiver' : 'relay';
    const snr = Array.isArray(snrs) ? snrs[at - 1] : undefined;
    return {
      part,
      ...(typeof entity === 'string' ? { certainty: 'sure', entity } : { certainty: 'unknown' }),
      ...(typeof snr === 'number' && { snr }),
    };
  });
}

/** The way there and the way back of a Meshtastic traceroute. Its links come as sightings of their own. */
export function legsOf({ data = {} }: Event): Record<'towards' | 'back', RoutePoint[]> {
  const { route, snrTowards, routeBack, snrBack, to } = data;
  return {
    towards: legOf(route, snrTowards, true),
    back: legOf(routeBack, snrBack, Array.isArray(routeBack) && routeBack.at(-1) === to),
  };
}
