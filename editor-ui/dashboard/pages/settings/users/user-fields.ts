import { html, type TemplateResult } from 'lit';
import type { Role } from '../../../../../runtime/model/api/accounts.js';
import { t } from '../../../../i18n/index.js';

const ROLES: Role[] = ['viewer', 'analyst', 'operator', 'admin'];

export const isEmailOrEmpty = (email: string): boolean => /^([^\s@]+@[^\s@]+)?$/.test(email);

export function renderRole(role: Role, change: (role: Role) => void, setByCloud = false): TemplateResult {
  return html`<fs-select
    label=${t('users.role')}
    hint=${t(setByCloud ? 'users.cloudHint' : `users.may.${role}`)}
    .options=${ROLES.map((value) => ({ value, label: t(`account.role.${value}`) }))}
    .value=${role}
    ?disabled=${setByCloud}
    @change=${({ detail }: CustomEvent<Role>) => change(detail)}
  ></fs-select>`;
}

export function renderEmail(
  email: string,
  change: (email: string) => void,
  showError: boolean,
): TemplateResult {
  return html`<fs-input
    inputmode="email"
    maxlength="254"
    label=${t('users.email')}
    hint=${t('users.emailHint')}
    error=${showError && !isEmailOrEmpty(email) ? t('users.badEmail') : ''}
    .value=${email}
    @change=${({ detail }: CustomEvent<string>) => change(detail.trim())}
  ></fs-input>`;
}
