import type { ModuleName } from '../../../../runtime/model/api/modules.js';
import type { PublicMessage, PublicViewSettings } from '../../../../runtime/model/api/public-view.js';
import type { Loading } from '../loading.js';

/** `loading` and `error` are of the public view's settings. */
export interface SettingsState extends Loading {
  /** Null until the gateway has said. */
  hiddenModules: ModuleName[] | null;
  publicView: PublicViewSettings | null;
  preview: PublicMessage | null;
  previewError: string | null;
}
