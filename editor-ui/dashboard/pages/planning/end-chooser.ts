import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import '../../../components/combobox.js';
import type { Suggestion } from '../../../components/combobox.js';
import { baseStyles, emit } from '../../../components/index.js';
import { formatCoordinates, t } from '../../../i18n/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { endAt, parseCoordinates, resolveEnd } from './ends.js';

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** A device that has a position, or typed coordinates. It fires `change` with the end, which is empty for none. */
@customElement('fs-end-chooser')
export class EndChooser extends LitElement {
  static override styles = baseStyles;

  @property() label = '';
  @property() value = '';

  /** Text that is not an end yet. */
  @state() private typed?: string;
  /** There may be thousands of devices, so they are listed once for each visit to the field. */
  @state() private offered: Suggestion[] = [];
  private readonly devices = useDevices(this);

  private offerDevices(): void {
    this.offered = Object.values(this.devices.state.byId)
      .filter(({ position, hidden }) => position && !hidden)
      .sort((a, b) => byName(a.name, b.name))
      .map(({ id, name, role }) => ({ value: id, label: name, detail: role ?? '' }));
  }

  private choose(end: string): void {
    this.typed = undefined;
    if (end !== this.value) emit(this, 'change', end);
  }

  /** Coordinates count without being picked from the list. Other text is dropped. */
  private leave(): void {
    if (this.typed === undefined) return;
    const place = parseCoordinates(this.typed);
    this.choose(place ? endAt(place) : this.typed.trim() && this.value);
  }

  override render(): TemplateResult {
    const { value, typed } = this;
    const devices = this.devices.state;
    const end = resolveEnd(devices, value);
    const place = parseCoordinates(typed ?? '');
    const isLost = value && !end && devices.ready && typed === undefined;
    return html`<fs-combobox
      label=${this.label}
      placeholder=${t('planning.endPlaceholder')}
      error=${isLost ? t('planning.noPosition') : ''}
      .options=${place ? [{ value: endAt(place), label: typed!, detail: formatCoordinates(place) }] : this.offered}
      .value=${live(typed ?? end?.name ?? deviceName(devices, value))}
      @focusin=${this.offerDevices}
      @focusout=${this.leave}
      @change=${({ detail }: CustomEvent<string>) => (this.typed = detail)}
      @choose=${({ detail }: CustomEvent<string>) => this.choose(detail)}
    ></fs-combobox>`;
  }
}
