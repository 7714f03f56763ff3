import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { SourceStatus } from '../../../../runtime/model/api/status.js';
import {
  baseStyles,
  dataStyles,
  type IconName,
  listStyles,
  type Tone,
  toneStyles,
} from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { may, useSession } from '../../store/session/index.js';

const STATE_LOOKS: Record<SourceStatus['state'], { tone: Tone; icon: IconName }> = {
  connecting: { tone: 'neutral', icon: 'clock' },
  connected: { tone: 'ok', icon: 'check-circle' },
  silent: { tone: 'warn', icon: 'alert' },
  disconnected: { tone: 'danger', icon: 'close-circle' },
};

function radioKind(protocol: string): string {
  return t(
    protocol === 'meshtastic' || protocol === 'meshcore'
      ? `overview.radio.${protocol}`
      : 'overview.radio.text',
  );
}

@customElement('fs-source-list')
export class SourceList extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    toneStyles,
    listStyles,
    css`
      p {
        margin-top: 2px;
      }
      .cause {
        color: var(--tone);
      }
    `,
  ];

  @property({ attribute: false }) sources: SourceStatus[] = [];
  private readonly session = useSession(this);

  private renderSource({
    id,
    name,
    address,
    topics,
    radio,
    state,
    detail,
    lastFrameAt,
    framesPerMinute,
  }: SourceStatus): TemplateResult {
    const { tone, icon } = STATE_LOOKS[state];
    return html`<li>
      <div class="row">
        <h3 class="grow truncate">
          ${may(this.session.state, 'analyst') ? html`<a class="cover" href=${hrefTo('/packets', { source: id })}>${name}</a>` : name}
        </h3>
        <fs-badge tone=${tone} icon=${icon}>${t(`overview.source.${state}`)}</fs-badge>
      </div>
      <p class="muted small truncate">
        ${[...(radio ? [radioKind(radio)] : []), address, ...topics].join(' · ')}
      </p>
      <p class="muted small">
        ${
          lastFrameAt === null
            ? t('overview.noPackets')
            : html`${t('overview.lastPacket')} <fs-age .time=${lastFrameAt}></fs-age> ·
                ${t('overview.perMinute', { count: framesPerMinute })}`
        }
      </p>
      ${detail ? html`<p class="cause wrap" data-tone=${tone}>${detail}</p>` : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    if (this.sources.length === 0) {
      return html`<fs-empty-state
        icon="mast"
        heading=${t('overview.noSources')}
        description=${t('overview.noSourcesHint')}
      ></fs-empty-state>`;
    }
    return html`<ul>
      ${this.sources.map((source) => this.renderSource(source))}
    </ul>`;
  }
}
