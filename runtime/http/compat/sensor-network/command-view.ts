import { isoTime } from '../../../features/data/export-text.js';
import type { Command } from '../../../model/command.js';
import { SECOND } from '../../../model/time.js';
import { nodeOfEntity } from '../../../protocols/cbor/names.js';
import { isoOrNull } from './values.js';

const TIMEOUT_MS = 10 * SECOND;

const STATUSES: Record<Command['status'], string> = {
  queued: 'pending',
  sent: 'pending',
  confirmed: 'ok',
  failed: 'fail',
  timeout: 'timeout',
};

function detailOf({ status, results: [ack], sentAt, detail }: Command): string | null {
  if (ack) return ack.detail ?? null;
  if (status === 'timeout') return 'No ACK before timeout';
  if (status !== 'failed') return null;
  return sentAt === undefined ? 'MQTT publish failed' : (detail ?? null);
}

export function commandView(command: Command): Record<string, unknown> {
  const { id, entity, name, status, issuedAt } = command;
  const [ack] = command.results;
  return {
    command_id: id,
    node_id: nodeOfEntity(entity),
    op: name,
    status: STATUSES[status],
    issued_ts: isoTime(issuedAt),
    timeout_ts: isoTime(issuedAt + TIMEOUT_MS),
    ack_ts: isoOrNull(ack?.time),
    ack_detail: detailOf(command),
    ack_rc: ack?.data?.rc ?? null,
  };
}
