import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Observation } from '../../../runtime/model/observation.js';
import { baseStyles } from '../../components/index.js';
import { formatDateTime, t } from '../../i18n/index.js';
import { deviceHref } from '../router.js';
import { deviceName, useDevices } from '../store/devices/index.js';
import { describe, KIND_ICONS } from './describe.js';

@customElement('fs-observation-list')
export class ObservationList extends LitElement {
  static override styles = [
    baseStyles,
    css`
      li {
        display: flex;
        gap: var(--space-3);
        padding: 10px 0;
      }
      li + li {
        border-top: 1px solid var(--color-border-base);
      }
      fs-icon {
        --icon-size: 30px;
        margin-top: var(--space-1);
        padding: 7px;
        border-radius: 50%;
        background: var(--color-bg-muted);
        color: var(--color-text-secondary);
      }
      time {
        flex: none;
        margin-left: auto;
      }
    `,
  ];

  @property({ attribute: false }) observations: Observation[] = [];
  /** Names the device of each, with a link to it. */
  @property({ type: Boolean }) named = false;
  private readonly devices = useDevices(this);

  private renderItem(observation: Observation): TemplateResult {
    const { kind, entity, time } = observation;
    const nameOf = (id: string): string => deviceName(this.devices.state, id);
    return html`<li>
      <fs-icon name=${KIND_ICONS[kind]}></fs-icon>
      <div class="grow">
        <div class="row muted small">
          <span>${t(`observations.kind.${kind}`)}</span>
          ${this.named && entity ? html`<a class="truncate" href=${deviceHref(entity)}>${nameOf(entity)}</a>` : nothing}
          <time class="numeric">${formatDateTime(time)}</time>
        </div>
        <p class="wrap">${describe(observation, nameOf)}</p>
      </div>
    </li>`;
  }

  override render(): TemplateResult {
    return html`<ul>
      ${repeat(
        this.observations,
        ({ id }) => id,
        (item) => this.renderItem(item),
      )}
    </ul>`;
  }
}
