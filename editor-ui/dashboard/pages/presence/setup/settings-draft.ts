import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { PresenceSettings } from '../../../../../runtime/model/presence.js';
import { t } from '../../../../i18n/index.js';
import { usePresence } from '../../../store/presence/index.js';
import { succeeded } from '../../../store/wrappers.js';

/** What one form has changed of the settings. Only that is saved, so forms do not undo one another. */
export class SettingsDraft {
  private readonly presence: ReturnType<typeof usePresence>;
  private changes: Partial<PresenceSettings> = {};
  private saving = false;

  constructor(private readonly host: ReactiveControllerHost) {
    this.presence = usePresence(host);
  }

  /** A number is missing while its field holds none. */
  get value(): Partial<PresenceSettings> {
    return { ...this.presence.state.settings, ...this.changes };
  }

  get dirty(): boolean {
    return JSON.stringify(this.value) !== JSON.stringify(this.presence.state.settings);
  }

  change(changes: Partial<PresenceSettings>): void {
    this.changes = { ...this.changes, ...changes };
    this.host.requestUpdate();
  }

  /** Handles a control's `change`. */
  setter<Name extends keyof PresenceSettings>(
    name: Name,
  ): (event: CustomEvent<PresenceSettings[Name]>) => void {
    return ({ detail }) => this.change({ [name]: detail });
  }

  discard(): void {
    this.changes = {};
    this.host.requestUpdate();
  }

  readonly submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (this.saving) return;
    this.saving = true;
    this.host.requestUpdate();
    if (await succeeded(this.presence.changeSettings(this.changes))) this.changes = {};
    this.saving = false;
    this.host.requestUpdate();
  };

  saveButton(valid = true): TemplateResult {
    return html`<fs-button
      type="submit"
      variant="primary"
      ?disabled=${!this.dirty || !valid}
      ?busy=${this.saving}
      >${t('common.save')}</fs-button
    >`;
  }
}
