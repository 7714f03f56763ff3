import type { FailureCode } from '../../../model/api/provisioning.js';
import type { Problem } from '../../problem.js';
import type { Refusal } from '../compat.js';

/** Where the request was sound, and the gateway or the device is at fault. */
const STATUS_BY_CODE: Record<string, number> = {
  cancelled: 409,
  internal: 500,
  walked_away: 502,
  not_authorized: 502,
  wrong_password: 502,
  unsupported: 502,
  device_error: 502,
  no_link: 503,
  no_broker: 503,
  broker_unreachable: 503,
  broker_needs_login: 503,
  timeout: 504,
} satisfies Partial<Record<FailureCode | 'no_link', number>>;

export function refusalOf({ code, status, detail }: Problem): Refusal {
  return { status: STATUS_BY_CODE[code] ?? status, body: { message: detail } };
}
