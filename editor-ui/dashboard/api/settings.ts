import type { ModuleSettings } from '../../../runtime/model/api/modules.js';
import type {
  PublicMessage,
  PublicScope,
  PublicViewSettings,
} from '../../../runtime/model/api/public-view.js';
import { request } from './client.js';

export const getModules = (): Promise<ModuleSettings> => request('GET', 'modules');
export const putModules = (body: ModuleSettings): Promise<ModuleSettings> =>
  request('PUT', 'modules', { body });

export const getPublicView = (): Promise<PublicViewSettings> => request('GET', 'public-view');
export const putPublicView = (body: PublicViewSettings): Promise<PublicViewSettings> =>
  request('PUT', 'public-view', { body });
export const getPreview = ({ networks, tag, blurM, fixedPositions }: PublicScope): Promise<PublicMessage> =>
  request('GET', 'public-view/preview', { query: { networks, tag, blurM, fixedPositions } });
