import type { ModuleSettings } from '../../model/api/modules.js';
import { Setting } from '../../store/setting.js';
import type { Site } from '../site.js';

/** Which parts of the dashboard a site does without. This is tidiness: no route asks it. */
export class Modules extends Setting<ModuleSettings> {
  constructor({ store }: Site) {
    super(store.writer, 'modules', { hidden: [] });
  }
}
