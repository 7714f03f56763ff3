// Parts of the coverage form. They are templates rather than elements, so that their fields belong to one form.
import { html, nothing, type TemplateResult } from 'lit';
import '../../../../components/number-field.js';
import { formatDistance, formatValue, lookUp, t, unitOf, unitSymbol } from '../../../../i18n/index.js';
import { budgetDb, FADE_MARGIN_DB, rangeM, sensitivityDbm } from './model/link-budget.js';
import { meshtasticPowerLimitDbm, meshtasticPresetsIn } from './model/presets.js';
import { CHOICES, type ChoiceSetting, LIMITS, type NumberSetting, type Settings } from './plan.js';

export interface Form {
  settings: Settings;
  change: (change: Partial<Settings>) => void;
}

interface Unit {
  symbol: string;
  /** In the model's own unit. */
  size: number;
}

const plain = (symbol: string): Unit => ({ symbol, size: 1 });

/** What is typed is passed on only while it is in range. Until then the field keeps the form from being sent. */
function numberSetting(
  { settings, change }: Form,
  key: NumberSetting,
  { symbol, size }: Unit,
): TemplateResult {
  const [least, most] = LIMITS[key];
  const [min, max] = [Math.ceil((10 * least) / size) / 10, Math.floor((10 * most) / size) / 10];
  const integer = key === 'spreadingFactor';
  const onChange = ({ detail: typed }: CustomEvent<number | null>): void => {
    if (typed === null || typed < min || typed > max || (integer && !Number.isInteger(typed))) return;
    change({ [key]: Number((typed * size).toFixed(4)) });
  };
  return html`<fs-number
    required
    label=${t(`propagation.${key}`)}
    unit=${symbol}
    ?integer=${integer}
    .min=${min}
    .max=${max}
    .value=${size === 1 ? settings[key] : Number((settings[key] / size).toFixed(2))}
    @change=${onChange}
  ></fs-number>`;
}

/** Presets and regions go by the names that the radios' own apps show. */
function choiceSetting(
  { settings, change }: Form,
  key: Exclude<ChoiceSetting, 'useTerrain'>,
  values = CHOICES[key],
): TemplateResult {
  return html`<fs-select
    label=${t(`propagation.${key}`)}
    .options=${values.map((value) => ({ value, label: lookUp('propagation', `choice.${value}`) ?? value }))}
    .value=${settings[key]}
    @change=${({ detail }: CustomEvent<string>) => change({ [key]: detail })}
  ></fs-select>`;
}

function modemFields(form: Form): TemplateResult {
  const { mesh, region, frequencyMhz, bandwidthKhz, spreadingFactor } = form.settings;
  if (mesh === 'custom')
    return html`<div class="pair">
      ${choiceSetting(form, 'mesh')} ${numberSetting(form, 'frequencyMhz', plain(t('propagation.mhz')))}
      ${numberSetting(form, 'bandwidthKhz', plain(t('propagation.khz')))}
      ${numberSetting(form, 'spreadingFactor', plain(''))}
    </div>`;
  const presets =
    mesh === 'meshcore'
      ? choiceSetting(form, 'meshcorePreset')
      : html`<div class="pair">
          ${choiceSetting(form, 'region')}
          ${choiceSetting(form, 'meshtasticPreset', meshtasticPresetsIn(region))}
        </div>`;
  return html`${choiceSetting(form, 'mesh')} ${presets}
    <p class="muted small">${t('propagation.modem', { frequencyMhz, bandwidthKhz, spreadingFactor })}</p>`;
}

function powerNotice({ mesh, region, powerDbm }: Settings): TemplateResult | typeof nothing {
  const limitDbm = meshtasticPowerLimitDbm(region);
  if (mesh !== 'meshtastic' || powerDbm <= limitDbm) return nothing;
  return html`<fs-notice tone="warn"
    >${t('propagation.overLimit', { region, limit: formatValue(limitDbm, 'dBm') })}</fs-notice
  >`;
}

const tenths = (value: number): number => Math.round(value * 10) / 10;

export function radioFields(form: Form): TemplateResult {
  const { settings } = form;
  const dbm = plain(unitSymbol('dBm'));
  return html`
    ${modemFields(form)}
    <div class="pair">
      ${numberSetting(form, 'powerDbm', dbm)} ${numberSetting(form, 'gainDb', plain(unitSymbol('dB')))}
    </div>
    ${powerNotice(settings)} ${choiceSetting(form, 'threshold')}
    ${settings.threshold === 'signal' ? numberSetting(form, 'leastSignalDbm', dbm) : html`<p class="muted small">${t('propagation.fadeMargin', { margin: formatValue(FADE_MARGIN_DB, 'dB') })}</p>`}
    <dl class="facts numeric">
      <dt>${t('propagation.sensitivity')}</dt>
      <dd>${formatValue(tenths(sensitivityDbm(settings)), 'dBm')}</dd>
      <dt>${t('propagation.budget')}</dt>
      <dd>${formatValue(tenths(budgetDb(settings)), 'dB')}</dd>
      <dt>${t('propagation.range')}</dt>
      <dd>${formatDistance(rangeM(settings))}</dd>
    </dl>
  `;
}

export function groundFields(form: Form): TemplateResult {
  const usesTerrain = form.settings.useTerrain === 'on';
  return html`
    ${choiceSetting(form, 'environment')}
    <fs-switch
      label=${t('propagation.terrain')}
      .checked=${usesTerrain}
      @change=${({ detail }: CustomEvent<boolean>) => form.change({ useTerrain: detail ? 'on' : 'off' })}
    ></fs-switch>
    <div class="pair">
      ${numberSetting(form, 'receiverHeightM', unitOf('height'))} ${choiceSetting(form, 'receiverDatum')}
    </div>
    ${choiceSetting(form, 'transmitterDatum')}
  `;
}

export function detailFields(form: Form): TemplateResult {
  return html`
    ${numberSetting(form, 'maxDistanceM', unitOf('distance'))}
    <div class="pair">
      ${numberSetting(form, 'cellM', unitOf('height'))} ${numberSetting(form, 'stepM', unitOf('height'))}
    </div>
  `;
}
