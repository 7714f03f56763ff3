import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { auditExportUrl } from '../../api/audit.js';
export type * from './types.js';

export const useAudit = createAccessor((state) => state.audit, actions);
