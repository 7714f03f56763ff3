import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import '../../components/combobox.js';
import type { Suggestion } from '../../components/combobox.js';
import { baseStyles, emit } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { deviceName, nativeId, useDevices } from '../store/devices/index.js';

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/**
 * One device of a network, picked or typed. Typed text is left for the gateway to resolve, as it may be the id
 * of a device that was never heard. With no device, `value` is `<protocol>:`.
 */
@customElement('fs-device-picker')
export class DevicePicker extends LitElement {
  static override styles = baseStyles;

  @property() label = '';
  @property() protocol = '';
  @property() value = '';

  @state() private text = '';
  @state() private error = '';
  @query('fs-combobox') private readonly combobox!: HTMLElement;
  private readonly devices = useDevices(this);
  /** The value that the text stands for. Any other came from outside, and replaces the text. */
  private shown?: string;

  reportValidity(): boolean {
    this.error = nativeId(this.value) ? '' : t('commands.needDevice');
    if (this.error) this.combobox.focus();
    return !this.error;
  }

  private get options(): Suggestion[] {
    return Object.values(this.devices.state.byId)
      .filter(({ namespace, hidden }) => namespace === this.protocol && !hidden)
      .sort((a, b) => byName(a.name, b.name))
      .map(({ id, name }) => ({ value: id, label: name, detail: name === nativeId(id) ? '' : nativeId(id) }));
  }

  private onType({ detail: text }: CustomEvent<string>): void {
    const typed = text.trim();
    const named = this.options.filter(({ value, label }) => label === typed || value === typed);
    this.text = text;
    this.error = '';
    this.value = this.shown = named.length === 1 ? named[0]!.value : `${this.protocol}:${typed}`;
    emit(this, 'change', this.value);
  }

  private onChoose({ detail: id }: CustomEvent<string>): void {
    this.shown = undefined;
    this.error = '';
    emit(this, 'change', (this.value = id));
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    if (this.value === this.shown || !this.devices.state.ready) return;
    this.text = deviceName(this.devices.state, (this.shown = this.value));
    this.error = '';
  }

  override render(): TemplateResult {
    return html`<fs-combobox
      label=${this.label}
      placeholder=${t('commands.devicePlaceholder')}
      error=${this.error}
      .options=${this.options}
      .value=${live(this.text)}
      @change=${this.onType}
      @choose=${this.onChoose}
    ></fs-combobox>`;
  }
}
