import { html, type TemplateResult } from 'lit';
import type { Role } from '../../runtime/model/api/accounts.js';
import type { ModuleName } from '../../runtime/model/api/modules.js';
import type { IconName } from '../components/index.js';
import type { LabelKey } from '../i18n/index.js';

export interface Route {
  path: string;
  /** An administrator can hide it under this name. */
  module?: ModuleName;
  title: LabelKey;
  icon: IconName;
  /** On a phone only `tab` routes are in the tab bar; the others are under More. */
  menu: 'tab' | 'main' | 'advanced' | 'none';
  /** Shown on its menu entry. */
  badge?: TemplateResult;
  /** The page's element, and the import that defines it. */
  tag: string;
  load: () => Promise<unknown>;
  /** The lowest role that may open it. */
  role?: Role;
  /** The page gets the whole content area, with no padding, and does its own scrolling. */
  fill?: boolean;
}

/** In the order of the menus. */
export const ROUTES: readonly Route[] = [
  {
    path: '/',
    title: 'shell.overview',
    icon: 'overview',
    menu: 'tab',
    tag: 'fs-overview-page',
    load: () => import('./pages/overview/overview-page.js'),
  },
  {
    path: '/home',
    module: 'home',
    title: 'home.title',
    icon: 'home',
    menu: 'tab',
    tag: 'fs-home-page',
    load: () => import('./pages/home/home-page.js'),
  },
  {
    path: '/map',
    title: 'map.title',
    icon: 'map',
    menu: 'tab',
    fill: true,
    tag: 'fs-map-page',
    load: () => import('./pages/map/map-page.js'),
  },
  {
    path: '/alarms',
    title: 'alarms.title',
    icon: 'bell',
    menu: 'tab',
    badge: html`<fs-alarm-count class="badge"></fs-alarm-count>`,
    tag: 'fs-alarms-page',
    load: () => import('./pages/alarms/alarms-page.js'),
  },
  {
    path: '/devices',
    title: 'shell.devices',
    icon: 'device',
    menu: 'tab',
    tag: 'fs-devices-page',
    load: () => import('./pages/devices/devices-page.js'),
  },
  {
    path: '/devices/add',
    title: 'provisioning.title',
    icon: 'plus',
    menu: 'none',
    role: 'operator',
    tag: 'fs-add-device-page',
    load: () => import('./pages/add-device/add-device-page.js'),
  },
  {
    path: '/charts',
    module: 'charts',
    title: 'charts.title',
    icon: 'chart',
    menu: 'main',
    tag: 'fs-charts-page',
    load: () => import('./pages/charts/charts-page.js'),
  },
  {
    path: '/fences',
    module: 'fences',
    title: 'fences.title',
    icon: 'fence',
    menu: 'main',
    fill: true,
    tag: 'fs-fences-page',
    load: () => import('./pages/fences/fences-page.js'),
  },
  {
    path: '/tracking',
    module: 'tracking',
    title: 'tracking.title',
    icon: 'target',
    menu: 'main',
    fill: true,
    tag: 'fs-tracking-page',
    load: () => import('./pages/tracking/tracking-page.js'),
  },
  {
    path: '/mesh',
    module: 'mesh',
    title: 'mesh.title',
    icon: 'mast',
    menu: 'main',
    tag: 'fs-mesh-page',
    load: () => import('./pages/mesh/mesh-page.js'),
  },
  {
    path: '/planning',
    module: 'planning',
    title: 'planning.title',
    icon: 'ruler',
    menu: 'main',
    fill: true,
    tag: 'fs-planning-page',
    load: () => import('./pages/planning/planning-page.js'),
  },
  {
    path: '/perimeter',
    module: 'perimeter',
    title: 'perimeter.title',
    icon: 'shield',
    menu: 'main',
    fill: true,
    tag: 'fs-perimeter-page',
    load: () => import('./pages/perimeter/perimeter-page.js'),
  },
  {
    path: '/presence',
    module: 'presence',
    title: 'presence.title',
    icon: 'people',
    menu: 'main',
    tag: 'fs-presence-page',
    load: () => import('./pages/presence/presence-page.js'),
  },
  {
    path: '/rules',
    title: 'rules.title',
    icon: 'rule',
    menu: 'main',
    tag: 'fs-rules-page',
    load: () => import('./pages/rules/rules-page.js'),
  },
  {
    path: '/messages',
    module: 'messages',
    title: 'shell.messages',
    icon: 'message',
    menu: 'main',
    fill: true,
    tag: 'fs-messages-page',
    load: () => import('./pages/messages/messages-page.js'),
  },
  {
    path: '/commands',
    module: 'commands',
    title: 'commands.title',
    icon: 'terminal',
    menu: 'main',
    tag: 'fs-commands-page',
    load: () => import('./pages/commands/commands-page.js'),
  },
  {
    path: '/packets',
    title: 'shell.packets',
    icon: 'packet',
    menu: 'advanced',
    role: 'analyst',
    tag: 'fs-packets-page',
    load: () => import('./pages/packets/packets-page.js'),
  },
  {
    path: '/notifications',
    title: 'notifications.title',
    icon: 'send',
    menu: 'advanced',
    role: 'operator',
    tag: 'fs-notifications-page',
    load: () => import('./pages/notifications/notifications-page.js'),
  },
  {
    path: '/cloud',
    module: 'cloud',
    title: 'cloud.title',
    icon: 'cloud',
    menu: 'advanced',
    tag: 'fs-cloud-page',
    load: () => import('./pages/cloud/cloud-page.js'),
  },
  {
    path: '/commissioning',
    module: 'commissioning',
    title: 'commissioning.title',
    icon: 'wrench',
    menu: 'advanced',
    role: 'operator',
    tag: 'fs-commissioning-page',
    load: () => import('./pages/commissioning/commissioning-page.js'),
  },
  {
    path: '/data',
    title: 'data.title',
    icon: 'database',
    menu: 'advanced',
    role: 'analyst',
    tag: 'fs-data-page',
    load: () => import('./pages/data/data-page.js'),
  },
  {
    path: '/settings',
    title: 'settings.title',
    icon: 'lock',
    menu: 'advanced',
    role: 'admin',
    tag: 'fs-settings-page',
    load: () => import('./pages/settings/settings-page.js'),
  },
  {
    path: '/account',
    title: 'account.title',
    icon: 'key',
    menu: 'none',
    tag: 'fs-account-page',
    load: () => import('./pages/account/account-page.js'),
  },
  {
    path: '/more',
    title: 'shell.more',
    icon: 'more',
    menu: 'none',
    tag: 'fs-more-page',
    load: () => import('./pages/more/more-page.js'),
  },
];

export function findRoute(path: string): Route | undefined {
  return ROUTES.find((route) => route.path === path);
}
