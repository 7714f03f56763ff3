import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { player } from '../../alarms/sound/player.js';
import { TONE_NAMES } from '../../alarms/sound/settings.js';
import { useTones } from '../../store/alarms/index.js';
import './tone-settings.js';

/** The tone of each level, and of drones. It fires `close`. */
@customElement('fs-sound-dialog')
export class SoundDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
      fs-tone-settings {
        padding-top: var(--space-3);
        border-top: 1px solid var(--color-border-base);
      }
      .stack {
        gap: var(--space-3);
      }
    `,
  ];

  private readonly tones = useTones(this);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.tones.load();
  }

  private close(): void {
    player.stop();
    emit(this, 'close');
  }

  override render(): TemplateResult {
    const { error } = this.tones.state;
    return html`<fs-modal heading=${t('alarms.sounds')} @close=${this.close}>
      <div class="stack">
        <p class="muted">${t('alarms.soundsHint')}</p>
        ${error ? html`<fs-load-error message=${error} @retry=${() => this.tones.load()}></fs-load-error>` : nothing}
        ${TONE_NAMES.map((level) => html`<fs-tone-settings .level=${level}></fs-tone-settings>`)}
      </div>
    </fs-modal>`;
  }
}
