import type { ClaimCode, CloudStatus } from '../../../runtime/model/api/cloud.js';
import type { Member } from '../../../runtime/model/api/members.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { request } from './client.js';

export const getCloudStatus = (): Promise<CloudStatus> => request('GET', 'cloud/status');
export const getClaim = (): Promise<ClaimCode> => request('GET', 'cloud/claim');
export const deleteClaim = (): Promise<void> => request('DELETE', 'cloud/claim');
export const getMembers = (): Promise<Page<Member>> => request('GET', 'cloud/members');
