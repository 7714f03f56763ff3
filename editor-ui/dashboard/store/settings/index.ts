import type { ModuleName } from '../../../../runtime/model/api/modules.js';
import { createAccessor } from '../accessor.js';
import { store } from '../store.js';
import { hideModules, loadModules, loadPreview, loadPublicView, savePublicView } from './actions.js';

export const useHiddenModules = createAccessor((state) => state.settings.hiddenModules, {
  load: loadModules,
  hide: hideModules,
});

export const usePublicView = createAccessor((state) => state.settings, {
  load: loadPublicView,
  save: savePublicView,
  loadPreview,
});

/** Whether to offer a way into a module. A host that must follow a change at once also uses `useHiddenModules`. */
export function showsModule(name: ModuleName | undefined): boolean {
  return !name || store.getState().settings.hiddenModules?.includes(name) === false;
}
