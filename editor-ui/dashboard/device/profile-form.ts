/** Between a device's profile and the text in the fields that edit it. */
import type { CardLine, Entity, MeshRole, ProfileChange } from '../../../runtime/model/entity.js';
import { t } from '../../i18n/index.js';
import { isCardColor } from './card-lines.js';

const MAX_TAGS = 32;
const MAX_TAG_LENGTH = 40;
const MAX_PERIOD_S = 365 * 24 * 3600;

export interface ProfileForm {
  alias: string;
  zone: string;
  tags: string;
  periodMinutes: string;
  role: MeshRole | '';
  fixed: boolean;
  lat: string;
  lon: string;
  hidden: boolean;
  cardLines: CardLine[];
  cardColor: string;
}

export type FormErrors = Partial<Record<keyof ProfileForm, string>>;

export function formOf({
  alias,
  zone,
  tags,
  expectedPeriodS,
  roleOverride,
  fixedPosition,
  position,
  hidden,
  card,
}: Entity): ProfileForm {
  // Fixing a position starts from where the device says it is.
  const start = fixedPosition ?? position;
  return {
    alias: alias ?? '',
    zone: zone ?? '',
    tags: tags.join(', '),
    periodMinutes: expectedPeriodS === undefined ? '' : String(Number((expectedPeriodS / 60).toFixed(3))),
    role: roleOverride ?? '',
    fixed: fixedPosition !== undefined,
    lat: String(start?.lat ?? ''),
    lon: String(start?.lon ?? ''),
    hidden,
    cardLines: card?.lines ?? [],
    cardColor: card?.color ?? '',
  };
}

const tagsOf = (form: ProfileForm): string[] =>
  [...new Set(form.tags.split(',').map((tag) => tag.trim()))].filter(Boolean);
const periodOf = (form: ProfileForm): number | null =>
  form.periodMinutes ? Math.round(Number(form.periodMinutes) * 60) : null;
const isWithin = (text: string, limit: number): boolean => text !== '' && Math.abs(Number(text)) <= limit;

export function pointOf({ lat, lon }: ProfileForm): { lat: number; lon: number } | undefined {
  return isWithin(lat, 90) && isWithin(lon, 180) ? { lat: Number(lat), lon: Number(lon) } : undefined;
}

export function errorsOf(form: ProfileForm): FormErrors {
  const errors: FormErrors = {};
  const tags = tagsOf(form);
  const period = periodOf(form);
  if (tags.length > MAX_TAGS || tags.some((tag) => [...tag].length > MAX_TAG_LENGTH)) {
    errors.tags = t('device.tagsError', { count: MAX_TAGS, length: MAX_TAG_LENGTH });
  }
  if (period !== null && !(period >= 1 && period <= MAX_PERIOD_S))
    errors.periodMinutes = t('device.periodError');
  if (form.fixed && !isWithin(form.lat, 90)) errors.lat = t('device.rangeError', { limit: 90 });
  if (form.fixed && !isWithin(form.lon, 180)) errors.lon = t('device.rangeError', { limit: 180 });
  if (form.cardColor && !isCardColor(form.cardColor)) errors.cardColor = t('device.colorError');
  return errors;
}

function cardOf({ cardLines: lines, cardColor: color }: ProfileForm): ProfileChange['card'] {
  if (lines.length === 0 && !color) return null;
  return { ...(lines.length > 0 && { lines }), ...(color && { color }) };
}

/** Only what was edited is sent, so that another operator's change to the rest survives. */
export function changeOf(device: Entity, edits: Partial<ProfileForm>): ProfileChange {
  const form = { ...formOf(device), ...edits };
  const change: ProfileChange = {};
  if ('alias' in edits) change.alias = form.alias.trim() || null;
  if ('zone' in edits) change.zone = form.zone.trim() || null;
  if ('tags' in edits) change.tags = tagsOf(form);
  if ('periodMinutes' in edits) change.expectedPeriodS = periodOf(form);
  if ('role' in edits) change.roleOverride = form.role || null;
  if ('hidden' in edits) change.hidden = form.hidden;
  if ('fixed' in edits || 'lat' in edits || 'lon' in edits) {
    const point = form.fixed && pointOf(form);
    change.fixedPosition = point ? { ...device.fixedPosition, ...point } : null;
  }
  if ('cardLines' in edits || 'cardColor' in edits) change.card = cardOf(form);
  return change;
}
