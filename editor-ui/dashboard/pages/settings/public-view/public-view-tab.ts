import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { PublicViewSettings } from '../../../../../runtime/model/api/public-view.js';
import { baseStyles } from '../../../../components/index.js';
import { formatDistance, networkLabel, t } from '../../../../i18n/index.js';
import { filterOptions, useDevices } from '../../../store/devices/index.js';
import { usePublicView } from '../../../store/settings/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { renderSaveBar, saveBarStyles } from '../save-bar.js';
import './public-preview.js';

type Settings = PublicViewSettings;
type Network = Settings['networks'][number];

const NETWORKS: Network[] = ['meshtastic', 'meshcore'];
const BLURS_M = [0, 100, 500, 1000, 5000];

@customElement('fs-public-view-tab')
export class PublicViewTab extends LitElement {
  static override styles = [
    baseStyles,
    saveBarStyles,
    css`
      .columns {
        display: grid;
        grid-template-columns: minmax(0, 420px) minmax(0, 1fr);
        align-items: start;
        gap: var(--space-4);
      }
      .networks.toolbar {
        column-gap: var(--space-6);
      }
      fs-public-preview {
        position: sticky;
        top: var(--space-4);
      }
      @media (max-width: 1080px) {
        .columns {
          grid-template-columns: minmax(0, 1fr);
        }
      }
    `,
  ];

  @state() private changes: Partial<Settings> = {};
  @state() private saving = false;
  private readonly view = usePublicView(this);
  private readonly devices = useDevices(this);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.view.load();
  }

  private change(change: Partial<Settings>): void {
    this.changes = { ...this.changes, ...change };
  }

  private async save(event: Event, draft: Settings): Promise<void> {
    event.preventDefault();
    this.saving = true;
    // A field left empty keeps the saved secret.
    if (await succeeded(this.view.save({ ...draft, secret: draft.secret || undefined }))) this.changes = {};
    this.saving = false;
  }

  private renderSwitch(
    draft: Settings,
    name: 'enabled' | 'fixedPositions' | 'onlineMap' | 'turnstile',
  ): TemplateResult {
    return html`<div>
      <fs-switch
        label=${t(`publicView.${name}`)}
        .checked=${draft[name]}
        @change=${({ detail }: CustomEvent<boolean>) => this.change({ [name]: detail })}
      ></fs-switch>
      <p class="muted small">${t(`publicView.${name}Hint`)}</p>
    </div>`;
  }

  private renderLink(): TemplateResult {
    const link = new URL('./?public', document.baseURI).href;
    return html`<div class="row">
      <fs-snippet class="grow" .text=${link}></fs-snippet>
      <a href=${link} target="_blank">${t('publicView.open')}</a>
    </div>`;
  }

  private renderNetwork({ networks }: Settings, network: Network): TemplateResult {
    const others = networks.filter((other) => other !== network);
    return html`<fs-switch
      label=${networkLabel(network)}
      .checked=${networks.includes(network)}
      ?disabled=${others.length === 0}
      @change=${({ detail }: CustomEvent<boolean>) => this.change({ networks: detail ? [...others, network] : others })}
    ></fs-switch>`;
  }

  private renderScope(draft: Settings): TemplateResult {
    const tags = new Set(['', ...filterOptions(this.devices.state).tags, draft.tag]);
    const blurLabel = (metres: number): string =>
      metres ? t('publicView.blurred', { width: formatDistance(metres) }) : t('publicView.exact');
    return html`<fs-card heading=${t('publicView.scope')}>
      <div class="stack">
        <p class="muted small">${t('publicView.scopeHint')}</p>
        <div class="toolbar networks">${NETWORKS.map((network) => this.renderNetwork(draft, network))}</div>
        <fs-select
          label=${t('publicView.nodes')}
          .options=${[...tags].map((tag) => ({ value: tag, label: tag ? t('publicView.tagged', { tag }) : t('publicView.allNodes') }))}
          .value=${draft.tag}
          @change=${({ detail }: CustomEvent<string>) => this.change({ tag: detail })}
        ></fs-select>
        <fs-select
          label=${t('publicView.positions')}
          .options=${[...new Set([...BLURS_M, draft.blurM])].map((metres) => ({ value: String(metres), label: blurLabel(metres) }))}
          .value=${String(draft.blurM)}
          @change=${({ detail }: CustomEvent<string>) => this.change({ blurM: Number(detail) })}
        ></fs-select>
        ${this.renderSwitch(draft, 'fixedPositions')} ${this.renderSwitch(draft, 'onlineMap')}
      </div>
    </fs-card>`;
  }

  private renderKeys({ siteKey, secret = '', hasSecret }: Settings): TemplateResult {
    return html`<fs-input
        required
        label=${t('publicView.siteKey')}
        maxlength="100"
        .value=${siteKey}
        @change=${({ detail }: CustomEvent<string>) => this.change({ siteKey: detail })}
      ></fs-input>
      <fs-input
        type="password"
        autocomplete="new-password"
        label=${t('publicView.secret')}
        hint=${hasSecret ? t('publicView.secretKept') : ''}
        maxlength="200"
        ?required=${!hasSecret}
        .value=${secret}
        @change=${({ detail }: CustomEvent<string>) => this.change({ secret: detail })}
      ></fs-input>`;
  }

  override render(): TemplateResult {
    const { publicView: saved, error } = this.view.state;
    if (error) return html`<fs-load-error message=${error} @retry=${() => this.view.load()}></fs-load-error>`;
    if (!saved) return html`<fs-spinner></fs-spinner>`;
    const draft = { ...saved, ...this.changes };
    return html`<div class="columns">
      <form class="stack" @submit=${(event: Event) => this.save(event, draft)}>
        <fs-card>
          <div class="stack">
            ${this.renderSwitch(draft, 'enabled')} ${saved.enabled ? this.renderLink() : nothing}
            <fs-input
              label=${t('publicView.heading')}
              placeholder=${t('publicView.defaultTitle')}
              maxlength="80"
              .value=${draft.title}
              @change=${({ detail }: CustomEvent<string>) => this.change({ title: detail })}
            ></fs-input>
          </div>
        </fs-card>
        ${this.renderScope(draft)}
        <fs-card>
          <div class="stack">
            ${this.renderSwitch(draft, 'turnstile')} ${draft.turnstile ? this.renderKeys(draft) : nothing}
          </div>
        </fs-card>
        ${renderSaveBar(draft, saved, this.saving)}
      </form>
      <fs-public-preview .scope=${draft}></fs-public-preview>
    </div>`;
  }
}
