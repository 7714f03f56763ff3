import type { ClaimCode, CloudStatus } from '../../../../runtime/model/api/cloud.js';
import type { Member } from '../../../../runtime/model/api/members.js';
import type { Loading } from '../loading.js';

export interface Cloud {
  status: CloudStatus;
  /** These two are for administrators: the first while a claim is awaited, else the second. */
  claim?: ClaimCode;
  members?: Member[];
}

export interface CloudState extends Loading {
  /** Null until the first answer. */
  latest: Cloud | null;
}
