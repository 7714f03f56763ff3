import { css, html, type TemplateResult } from 'lit';
import { emit } from '../../../components/index.js';
import { networkLabel, t } from '../../../i18n/index.js';
import { nativeId } from '../../store/devices/index.js';
import type { SceneNode } from './scene.js';

export const popupHeaderStyles = css`
  header.row {
    align-items: start;
  }
  header fs-button {
    margin: -4px -10px 0 0;
  }
`;

/** Its button makes `popup` fire `close`. */
export function renderPopupHeader(popup: HTMLElement, content: TemplateResult): TemplateResult {
  return html`<header class="row">
    <div class="grow">${content}</div>
    <fs-button
      variant="ghost"
      compact
      icon="close"
      label=${t('common.close')}
      @click=${() => emit(popup, 'close')}
    ></fs-button>
  </header>`;
}

export function renderNodeHeader(
  popup: HTMLElement,
  { id, name, namespace, role }: SceneNode,
): TemplateResult {
  const facts = [networkLabel(namespace), role && t(`meshMap.role.${role}`), nativeId(id)];
  return renderPopupHeader(
    popup,
    html`<h2 class="truncate" title=${name}>${name}</h2>
      <p class="muted small truncate">${facts.filter(Boolean).join(' · ')}</p>`,
  );
}
