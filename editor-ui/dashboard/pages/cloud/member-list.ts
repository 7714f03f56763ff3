import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Member } from '../../../../runtime/model/api/members.js';
import { baseStyles, listStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

function renderMember({ name, email, role, signIn }: Member): TemplateResult {
  return html`<li>
    <div class="row">
      <h3 class="grow truncate">${name || email}</h3>
      <fs-badge tone=${role === 'owner' ? 'accent' : 'neutral'}>${t(`cloud.role.${role}`)}</fs-badge>
    </div>
    <p class="muted small wrap"><bdi ?hidden=${!name}>${email} · </bdi>${t(`cloud.signIn.${signIn}`)}</p>
  </li>`;
}

@customElement('fs-member-list')
export class MemberList extends LitElement {
  static override styles = [baseStyles, listStyles];

  @property({ attribute: false }) members: Member[] = [];

  override render(): TemplateResult {
    if (this.members.length === 0)
      return html`<fs-empty-state
        icon="people"
        heading=${t('cloud.noMembers')}
        description=${t('cloud.noMembersHint')}
      ></fs-empty-state>`;
    return html`<ul>
      ${this.members.map(renderMember)}
    </ul>`;
  }
}
