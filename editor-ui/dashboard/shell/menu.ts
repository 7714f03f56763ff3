import { html, nothing, type TemplateResult } from 'lit';
import type { SiteInfo } from '../../../runtime/model/api/status.js';
import type { IconName } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import '../alarms/alarm-count.js';
import { currentPlace, hrefTo } from '../router.js';
import { type Route, ROUTES } from '../routes.js';
import { may } from '../store/session/index.js';
import type { SessionState } from '../store/session/types.js';
import { showsModule } from '../store/settings/index.js';

export interface MenuLink {
  label: string;
  icon: IconName;
  href: string;
  current?: boolean;
  badge?: TemplateResult;
  /** It leaves the dashboard, in a new tab. */
  external?: boolean;
}

/** The pages of some menus that this user may open. */
export function pageLinks(session: SessionState, ...menus: Route['menu'][]): MenuLink[] {
  return ROUTES.filter(
    ({ menu, role, module }) => menus.includes(menu) && may(session, role) && showsModule(module),
  ).map(({ title, icon, badge, path }) => ({
    label: t(title),
    icon,
    badge,
    href: hrefTo(path),
    current: `${currentPlace().path}/`.startsWith(`${path}/`),
  }));
}

export function advancedLinks(session: SessionState, site: SiteInfo | null): MenuLink[] {
  const links = pageLinks(session, 'advanced');
  if (site?.editorPath !== undefined && may(session, 'admin')) {
    links.push({ label: t('shell.editor'), icon: 'flow', href: site.editorPath, external: true });
  }
  return links;
}

export function renderLink({ label, icon, badge, href, current, external }: MenuLink): TemplateResult {
  return html`<a
    href=${href}
    target=${external ? '_blank' : nothing}
    aria-current=${current ? 'page' : nothing}
  >
    <fs-icon name=${icon}></fs-icon>
    <span class="truncate">${label}</span>
    ${badge} ${external ? html`<fs-icon class="external" name="external"></fs-icon>` : nothing}
  </a>`;
}

/** On a phone, whether a route is reached through More. */
export function isUnderMore(route?: Route): boolean {
  return route?.menu === 'main' || route?.menu === 'advanced';
}
