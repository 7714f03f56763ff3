import type { Attempt } from '../../../../runtime/model/api/provisioning.js';
import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';
import type { ProvisioningState } from './types.js';

export const useProvisioning = createAccessor((state) => state.provisioning, actions);

export function runningFor({ attempts }: ProvisioningState, externalId: string): Attempt | undefined {
  return attempts.find((attempt) => attempt.externalId === externalId && attempt.status === 'running');
}
