import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { PublicScope } from '../../../../../runtime/model/api/public-view.js';
import { baseStyles, runEvery } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import { siteBasemap } from '../../../store/map/index.js';
import { usePublicView } from '../../../store/settings/index.js';
import { useStatus } from '../../../store/status/index.js';
import { NO_PICTURE, withMessage } from '../../../store/visit/index.js';

/** The visitors' map as it would be with these choices, saved or not. */
@customElement('fs-public-preview')
export class PublicPreview extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-public-map {
        display: block;
        height: min(560px, 65dvh);
        overflow: hidden;
        border-radius: var(--radius-control);
      }
    `,
  ];

  @property({ attribute: false }) scope!: PublicScope;
  private readonly view = usePublicView(this);
  private readonly status = useStatus(this);
  private asked = '';

  constructor() {
    super();
    runEvery(this, 10 * SECOND, () => void this.view.loadPreview(this.scope));
    // The other tabs of Settings do without the map's weight.
    void import('../../public/public-map.js');
  }

  protected override updated(): void {
    const { networks, tag, blurM, fixedPositions } = this.scope;
    const choices = JSON.stringify([networks, tag, blurM, fixedPositions]);
    if (choices !== this.asked) void this.view.loadPreview(this.scope);
    this.asked = choices;
  }

  override render(): TemplateResult {
    const { preview, previewError } = this.view.state;
    return html`<fs-card heading=${t('publicView.preview')}>
      <span slot="actions" class="muted small"
        >${preview ? t('meshMap.nodes', { count: preview.nodes.length }) : nothing}</span
      >
      ${
        previewError
          ? html`<fs-load-error
              message=${previewError}
              @retry=${() => this.view.loadPreview(this.scope)}
            ></fs-load-error>`
          : html`<fs-public-map
              .picture=${guard([preview], () => (preview ? withMessage(NO_PICTURE, preview) : NO_PICTURE))}
              .basemap=${siteBasemap(this.status.state.site, false)}
            ></fs-public-map>`
      }
    </fs-card>`;
  }
}
