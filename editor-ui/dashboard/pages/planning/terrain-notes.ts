import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../../i18n/index.js';
import { hrefWith } from '../../router.js';
import type { Provenance } from '../../store/sight/index.js';

const MAX_NAMED = 12;

/** What terrain is missing and why, and a word if it is the demo's. For a `.stack`. */
export function terrainNotes({ sources, missingTiles, problems }: Provenance): TemplateResult {
  const tiles = missingTiles.slice(0, MAX_NAMED).join(', ') + (missingTiles.length > MAX_NAMED ? '…' : '');
  return html`
    ${
      tiles
        ? html`<fs-notice tone="warn">
            ${t('planning.missingTiles', { count: missingTiles.length, tiles })}
            <a href=${hrefWith({ terrain: 'open' })}>${t('planning.addTerrain')}</a>
          </fs-notice>`
        : nothing
    }
    ${problems.map((problem) => html`<fs-notice tone="warn"><span class="wrap">${problem}</span></fs-notice>`)}
    ${sources.includes('demo') ? html`<p class="muted small">${t('planning.demoGround')}</p>` : nothing}
  `;
}
