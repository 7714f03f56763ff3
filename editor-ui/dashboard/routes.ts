import type { Role } from '../../runtime/model/api/accounts.js';
import type { IconName } from '../components/index.js';
import type { LabelKey } from '../i18n/index.js';

export interface Route {
  path: string;
  title: LabelKey;
  icon: IconName;
  /** On a phone only `tab` routes are in the tab bar; the others are under More. */
  menu: 'tab' | 'main' | 'advanced' | 'none';
  /** The page's element, and the import that defines it. */
  tag: string;
  load: () => Promise<unknown>;
  /** The lowest role that may open it. */
  role?: Role;
  /** The page gets the whole content area, with no padding, and does its own scrolling. */
  fill?: boolean;
}

/** In the order of the menus. */
export const ROUTES: readonly Route[] = [];
