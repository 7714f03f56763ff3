import type {
  Attempt,
  BluetoothReport,
  Candidate,
  ProvisioningSetup,
} from '../../../../runtime/model/api/provisioning.js';

export interface ProvisioningState {
  connection: 'connecting' | 'connected' | 'lost';
  bluetooth: BluetoothReport;
  setup: ProvisioningSetup;
  /** By `externalId`. */
  candidates: Record<string, Candidate>;
  /** The latest, whoever began them. */
  attempts: Attempt[];
  /** The one that the wizard shows. */
  followed: Attempt | null;
  /** The gateway restarted while `followed` was running, so its end will never be told. */
  forgotten: boolean;
}
