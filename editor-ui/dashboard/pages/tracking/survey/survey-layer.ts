import { CircleMarker } from 'leaflet';
import type { SurveyPart } from '../../../../../runtime/model/api/survey.js';
import type { LatLon } from '../../../../components/map/geo.js';
import { ItemLayer } from '../../../../components/map/layers/item-layer.js';
import { colorOf } from '../../../../components/palette.js';

const LOOKS = {
  sample: { token: '--color-map-trail', radius: 3, hollow: false },
  point: { token: '--color-map-trail', radius: 6, hollow: false },
  unheard: { token: '--color-danger', radius: 6, hollow: true },
  recording: { token: '--color-accent', radius: 9, hollow: false },
  chosen: { token: '--color-accent', radius: 9, hollow: true },
};

interface Mark extends LatLon {
  id: string;
  look: keyof typeof LOOKS;
}

function lookOf(part: SurveyPart): Mark['look'] {
  if (part.kind !== 'point') return 'sample';
  if (part.recording) return 'recording';
  return part.signals > 0 ? 'point' : 'unheard';
}

/** Where the survey has been, and the point that is about to be recorded. */
export class SurveyLayer extends ItemLayer<Mark, CircleMarker> {
  showSurvey(parts: SurveyPart[], chosen?: LatLon): void {
    const marks = parts.flatMap((part) =>
      part.places.map((place, index): Mark => ({ ...place, id: `${part.id}/${index}`, look: lookOf(part) })),
    );
    this.show(chosen ? [...marks, { ...chosen, id: 'chosen', look: 'chosen' }] : marks);
  }

  protected create({ lat, lon }: Mark): CircleMarker {
    return new CircleMarker([lat, lon], { interactive: false });
  }

  protected paint(marker: CircleMarker, { lat, lon, look }: Mark): void {
    const { token, radius, hollow } = LOOKS[look];
    const [color, surface] = [colorOf(token), colorOf('--color-bg-surface')];
    marker
      .setLatLng([lat, lon])
      .setRadius(radius)
      .setStyle({
        color: hollow ? color : surface,
        fillColor: hollow ? surface : color,
        weight: hollow ? 3 : 1,
        fillOpacity: 0.85,
      });
  }
}
