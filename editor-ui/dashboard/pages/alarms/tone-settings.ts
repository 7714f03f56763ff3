import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { ToneName } from '../../../../runtime/model/api/alarms.js';
import { baseStyles } from '../../../components/index.js';
import { formatBytes, formatValue, t } from '../../../i18n/index.js';
import { decode, player } from '../../alarms/sound/player.js';
import { changeSetting, settingOf, type SoundSetting } from '../../alarms/sound/settings.js';
import { levelBadge, levelLabel } from '../../alarms/summary.js';
import { useTones } from '../../store/alarms/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';

/** One tone's mute, volume and preview, and for an operator its recording. */
@customElement('fs-tone-settings')
export class ToneSettings extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-1);
      }
      [type='range'] {
        height: var(--control-height-compact);
        margin: 0;
        accent-color: var(--color-accent);
      }
      .volume {
        width: 5ch;
        text-align: end;
      }
    `,
  ];

  @property() level: ToneName = 'info';
  @state() private busy = false;
  @state() private unplayable = false;
  @query('[type=file]') private readonly picker!: HTMLInputElement;
  private readonly tones = useTones(this);
  private readonly session = useSession(this);

  private change(change: Partial<SoundSetting>): void {
    changeSetting(this.level, change);
    this.requestUpdate();
  }

  private async upload(): Promise<void> {
    const file = this.picker.files?.[0];
    if (!file) return;
    // Otherwise choosing the same file again would fire nothing.
    this.picker.value = '';
    this.busy = true;
    this.unplayable = !(await succeeded(file.arrayBuffer().then(decode)));
    if (!this.unplayable) await succeeded(this.tones.upload(this.level, file));
    this.busy = false;
  }

  private renderFileControls(uploaded: boolean): TemplateResult {
    return html`
      ${uploaded ? html`<fs-button compact variant="ghost" icon="trash" label=${t('alarms.restoreTone')} @click=${() => succeeded(this.tones.remove(this.level))}></fs-button>` : nothing}
      <fs-button
        compact
        variant="ghost"
        icon="upload"
        label=${t('alarms.uploadTone')}
        ?busy=${this.busy}
        @click=${() => this.picker.click()}
      ></fs-button>
      <input hidden type="file" accept=".wav,audio/wav" @change=${this.upload} />
    `;
  }

  override render(): TemplateResult {
    const { level } = this;
    const { muted, volume } = settingOf(level);
    const tone = this.tones.state.uploaded.find((each) => each.level === level);
    return html`<div
      class="stack"
      role="group"
      aria-label=${level === 'drone' ? t('drones.tone') : levelLabel(level)}
    >
      <div class="row">
        ${level === 'drone' ? html`<fs-badge tone="accent" icon="drone">${t('drones.tone')}</fs-badge>` : levelBadge(level)}
        <span class="muted small grow truncate"
          >${tone ? t('alarms.uploadedTone', { size: formatBytes(tone.bytes) }) : t('alarms.builtInTone')}</span
        >
        ${may(this.session.state, 'operator') ? this.renderFileControls(tone !== undefined) : nothing}
      </div>
      <div class="row">
        <fs-switch
          label=${t('alarms.sound')}
          .checked=${!muted}
          @change=${({ detail }: CustomEvent<boolean>) => this.change({ muted: !detail })}
        ></fs-switch>
        <input
          class="grow"
          type="range"
          step="5"
          aria-label=${t('alarms.volume')}
          ?disabled=${muted}
          .value=${String(volume)}
          @input=${({ target }: Event) => this.change({ volume: (target as HTMLInputElement).valueAsNumber })}
        />
        <span class="volume muted numeric" aria-hidden="true">${formatValue(volume, '%')}</span>
        <fs-button
          compact
          icon="play"
          label=${t('alarms.preview')}
          @click=${() => player.play(level)}
        ></fs-button>
      </div>
      ${this.unplayable ? html`<fs-notice>${t('alarms.unplayable')}</fs-notice>` : nothing}
    </div>`;
  }
}
