import { Layer, type LeafletMouseEvent, Tooltip } from 'leaflet';
import type { LatLon } from '../../../../components/map/geo.js';
import { textElement } from '../../../../components/map/text.js';
import { formatDistance, formatValue, t } from '../../../../i18n/index.js';
import type { Outcome } from './calculation.js';
import { distanceM } from './model/earth.js';
import { thresholdDbm } from './model/link-budget.js';
import { cellAt } from './model/raster.js';

/** A line for each mast that is in range of the place. */
function describe({ masts, settings, prediction }: Outcome, place: LatLon): string {
  const cell = cellAt(prediction.raster, place);
  if (cell === undefined) return '';
  const lines = masts.flatMap((mast, index) => {
    const marginDb = prediction.marginsDb[index]![cell]!;
    if (marginDb === -Infinity) return [];
    const verdict = Number.isNaN(marginDb)
      ? t('propagation.reach.unknown')
      : t(marginDb > 0 ? 'propagation.margin' : 'propagation.shortfall', {
          margin: formatValue(Math.round(Math.abs(marginDb) * 10) / 10, 'dB'),
          signal: formatValue(Math.round(thresholdDbm(settings) + marginDb), 'dBm'),
        });
    return `${masts.length > 1 ? `${mast.number}: ` : ''}${formatDistance(distanceM(mast, place))} · ${verdict}`;
  });
  return lines.join('\n');
}

/** Tells the margin under the pointer, or where a finger taps. */
export class Probe extends Layer {
  private outcome?: Outcome;
  private readonly tip = new Tooltip({ direction: 'top', offset: [0, -8], permanent: true });

  show(outcome: Outcome | undefined): void {
    if (outcome !== this.outcome) this.tip.remove();
    this.outcome = outcome;
  }

  override getEvents(): ReturnType<NonNullable<Layer['getEvents']>> {
    const follow = (event: unknown): void => this.follow(event as LeafletMouseEvent);
    return { mousemove: follow, click: follow, mouseout: () => this.tip.remove() };
  }

  override onAdd(): this {
    return this;
  }

  override onRemove(): this {
    this.tip.remove();
    return this;
  }

  private follow({ latlng }: LeafletMouseEvent): void {
    const text = this.outcome && describe(this.outcome, { lat: latlng.lat, lon: latlng.lng });
    if (text) this.tip.setLatLng(latlng).setContent(textElement(text)).addTo(this._map);
    else this.tip.remove();
  }
}
