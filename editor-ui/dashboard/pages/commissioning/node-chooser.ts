import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, dataStyles, now } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { statusBadge } from '../../device/status.js';
import { hrefTo, navigate } from '../../router.js';
import { useCommissioning } from '../../store/commissioning/index.js';
import { nativeId, statusAt, useDevices } from '../../store/devices/index.js';
import { FIRST_CONFIG } from './draft.js';
import { errorAt } from './problems.js';
import { wizardStyles } from './styles.js';

const MAX_LISTED = 30;

const wizardHref = (node: string): string => hrefTo('/commissioning', { node });

/** Its Wi-Fi signal comes with the inventory, and is no sensor. */
const isBlank = ({ values }: Entity): boolean => Object.keys(values).every((name) => name === 'net.rssi');

/** Lists the sensor nodes, blank ones first, and takes the id of one that has not been heard. */
@customElement('fs-node-chooser')
export class NodeChooser extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    wizardStyles,
    css`
      li {
        position: relative;
      }
      li:hover a {
        color: var(--color-accent);
      }
      li a {
        font-weight: 500;
      }
      fs-button {
        justify-self: start;
      }
    `,
  ];

  @state() private text = '';
  @state() private error = '';
  private readonly devices = useDevices(this);
  private readonly commissioning = useCommissioning(this);

  private get nodes(): Entity[] {
    const search = this.text.trim().toLowerCase();
    return Object.values(this.devices.state.byId)
      .filter(
        ({ id, name, namespace }) =>
          namespace === 'cbor' && `${nativeId(id)} ${name}`.toLowerCase().includes(search),
      )
      .sort((a, b) => Number(isBlank(b)) - Number(isBlank(a)) || a.name.localeCompare(b.name));
  }

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    const nid = this.text.trim();
    const problems = await this.commissioning
      .check({ ...FIRST_CONFIG, cfg_id: '', applies_to: nid })
      .catch(() => null);
    if (!problems) return;
    this.error = errorAt(problems, 'applies_to');
    if (!this.error) navigate(wizardHref(`cbor:${nid}`));
  }

  private renderNode(node: Entity): TemplateResult {
    const { id, name, model } = node;
    return html`<li class="row">
      <div class="grow">
        <p class="truncate"><a class="cover" href=${wizardHref(id)}>${name}</a></p>
        <p class="muted small truncate">
          ${[nativeId(id), model].filter((text) => text && text !== name).join(' · ')}
        </p>
      </div>
      ${isBlank(node) ? html`<fs-badge tone="accent">${t('commissioning.blank')}</fs-badge>` : nothing}
      ${statusBadge(statusAt(node, now()))}
    </li>`;
  }

  override render(): TemplateResult {
    const { nodes } = this;
    const more = nodes.length - MAX_LISTED;
    return html`<fs-card heading=${t('commissioning.choose')}>
      <form class="stack" @submit=${this.onSubmit}>
        <fs-input
          label=${t('commissioning.nid')}
          hint=${t('commissioning.nidHint')}
          .value=${this.text}
          .error=${this.error}
          @change=${({ detail }: CustomEvent<string>) => ([this.text, this.error] = [detail, ''])}
        ></fs-input>
        <fs-button type="submit" variant="primary" ?hidden=${!this.text.trim()}
          >${t('commissioning.useId')}</fs-button
        >
        <ul class="lines" ?hidden=${nodes.length === 0}>
          ${nodes.slice(0, MAX_LISTED).map((node) => this.renderNode(node))}
        </ul>
        ${more > 0 ? html`<p class="muted small">${t('commissioning.more', { count: more })}</p>` : nothing}
        ${nodes.length === 0 && !this.text ? html`<p class="muted">${t('commissioning.noNodes')}</p>` : nothing}
      </form>
    </fs-card>`;
  }
}
