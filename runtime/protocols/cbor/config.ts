import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { type ConfigProblem, SensorConfig } from '../../model/api/commissioning.js';
import { messageOf } from '../../model/errors.js';
import { MAX_DEPTH } from '../../model/frame.js';
import { checkDepth } from '../../model/limits.js';
import { MAX_CONFIG_BYTES, problemsOf } from './config-rules.js';

export type ConfigCheck =
  /** `faults`: fields are missing, mistyped or out of range, so the rules were not tried. */
  | { config?: undefined; faults: ConfigProblem[]; errors: [] }
  /** `errors`: the rules that it breaks. With none, `config` is fit to send. */
  | { config: SensorConfig; faults: []; errors: ConfigProblem[] };

export interface ConfigOptions {
  /** The node that it must apply to. */
  nid?: string;
  /** Drops unknown fields instead of reporting them. */
  ignoreUnknown?: boolean;
}

const MAX_PROBLEMS = 100;

// The model's own checker stops at the first fault, and a form wants them all.
const ajv = new Ajv({ allErrors: true, useDefaults: true, validateSchema: false, meta: false });
let validate: ValidateFunction | undefined;

function faultOf({ instancePath, keyword, params, message }: ErrorObject): ConfigProblem {
  const steps = instancePath.split('/').slice(1);
  const path = steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  const fault = (code: ConfigProblem['code'], cause: string, ...field: string[]): ConfigProblem => ({
    path: [...path, ...field],
    code,
    message: `${['config', ...path, ...field].join('.')} ${cause}`,
  });
  if (keyword === 'required') return fault('missing', 'is required', String(params.missingProperty));
  if (keyword === 'additionalProperties')
    return fault('unknown', 'is not a known field', String(params.additionalProperty).slice(0, 60));
  return fault(keyword === 'maxLength' ? 'too_long' : 'invalid', message ?? 'is invalid');
}

/** Only the known fields, in the order of the wire, and none that is null. */
function tidied({ cfg_schema, cfg_id, applies_to, groups, defaults, sensors }: SensorConfig): SensorConfig {
  const { publish_period_ms, max_batch_samples, jitter_ms, offline_cache } = defaults;
  return {
    cfg_schema,
    cfg_id,
    applies_to,
    groups,
    defaults: { publish_period_ms, max_batch_samples, jitter_ms, offline_cache },
    sensors: sensors.map(({ sid, stype, bus, pins, params, chans, period_ms }) => ({
      sid,
      stype,
      bus,
      pins,
      params,
      chans: chans.map(({ cid, unit, qmask }) => ({ cid, unit, ...(qmask != null && { qmask }) })),
      ...(period_ms != null && { period_ms }),
    })),
  };
}

/** A copy to fill defaults into. Throws if the value is too deep or too large to be worth checking. */
function copyOf(value: unknown): unknown {
  // The frame around it is one more level.
  checkDepth(value, MAX_DEPTH - 1);
  const json = JSON.stringify(value) ?? 'null';
  if (Buffer.byteLength(json) > MAX_CONFIG_BYTES)
    throw new Error(`config must be at most ${MAX_CONFIG_BYTES} bytes as JSON`);
  return JSON.parse(json);
}

/** Checks a config document and fills in its defaults. It never throws, and leaves `value` as it is. */
export function checkConfig(value: unknown, { nid, ignoreUnknown }: ConfigOptions = {}): ConfigCheck {
  let copy: unknown;
  try {
    copy = copyOf(value);
  } catch (error) {
    return { faults: [{ path: [], code: 'too_large', message: messageOf(error) }], errors: [] };
  }
  validate ??= ajv.compile(SensorConfig);
  const faults = (validate(copy) ? [] : validate.errors!)
    .map(faultOf)
    .filter(({ code }) => !(ignoreUnknown && code === 'unknown'));
  if (faults.length > 0) return { faults: faults.slice(0, MAX_PROBLEMS), errors: [] };

  const config = tidied(copy as SensorConfig);
  return { config, faults: [], errors: [...problemsOf(config, nid)].slice(0, MAX_PROBLEMS) };
}
