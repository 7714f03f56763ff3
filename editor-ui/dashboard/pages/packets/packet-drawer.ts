import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { FrameDetail, FrameProblem } from '../../../../runtime/model/api/frames.js';
import '../../../components/field-tree.js';
import '../../../components/hex-dump.js';
import { baseStyles, emit } from '../../../components/index.js';
import { formatBytes, formatDateTime, networkLabel, t } from '../../../i18n/index.js';
import '../../observations/observation-list.js';
import { causeLabel, OUTCOME_TONES } from '../../problems.js';
import { usePacket } from '../../store/packet/index.js';
import { sourceName, useStatus } from '../../store/status/index.js';

const note = (text: string): TemplateResult => html`<p class="muted">${text}</p>`;

function renderProblem({ outcome, code, message }: FrameProblem): TemplateResult {
  return html`<fs-notice tone=${OUTCOME_TONES[outcome]}>
    <strong>${t(`packets.outcome.${outcome}`)} · ${causeLabel(code)}</strong>
    <p>${message}</p>
  </fs-notice>`;
}

function renderRaw({ payloadHex, bytes }: FrameDetail): TemplateResult {
  const kept = payloadHex.length / 2;
  return html`
    <h3 class="row">
      <span class="grow">${t('packets.raw')}</span><fs-copy-button .text=${payloadHex}></fs-copy-button>
    </h3>
    ${bytes === 0 ? note(t('packets.emptyPayload')) : html`<fs-hex-dump .hex=${payloadHex}></fs-hex-dump>`}
    ${kept < bytes ? note(t('packets.cut', { size: formatBytes(kept) })) : nothing}
  `;
}

/** One packet: its bytes beside what they decode to. */
@customElement('fs-packet-drawer')
export class PacketDrawer extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --drawer-width: 920px;
        display: contents;
      }
      .summary {
        margin-top: calc(-1 * var(--space-2));
        padding: 0 var(--space-page) var(--space-4);
        border-bottom: 1px solid var(--color-border-base);
      }
      .summary .mono {
        max-height: 4.5em;
      }
      h3 {
        height: var(--control-height);
      }
      .sides {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-4) var(--space-6);
      }
      @media (min-width: 768px) {
        .sides {
          grid-template-columns: 330px minmax(0, 1fr);
        }
      }
    `,
  ];

  @property({ type: Number }) seq = 0;
  private readonly packet = usePacket(this);
  private readonly status = useStatus(this);

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('seq')) void this.packet.load(this.seq);
  }

  private renderDetail(detail: FrameDetail): TemplateResult {
    const { topic, time, source, bytes, protocol, problem, decoded, observations } = detail;
    const facts = [formatDateTime(time), sourceName(this.status.state, source), formatBytes(bytes)];
    return html`
      <div slot="header" class="summary">
        <p class="mono wrap">${topic}</p>
        <p class="muted small wrap">${facts.join(' · ')}</p>
      </div>
      <div class="stack">
        ${problem ? renderProblem(problem) : nothing}
        <section>
          <h3 class="row">${t('packets.observations')}</h3>
          ${observations.length > 0 ? html`<fs-observation-list named .observations=${observations}></fs-observation-list>` : note(t('packets.noObservations'))}
        </section>
        <div class="sides">
          <section>${renderRaw(detail)}</section>
          <section>
            <h3 class="row">
              ${t('packets.decoded')}${protocol ? html`<fs-badge tone="accent">${networkLabel(protocol)}</fs-badge>` : nothing}
            </h3>
            ${decoded ? html`<fs-field-tree .fields=${decoded}></fs-field-tree>` : note(t('packets.undecoded'))}
          </section>
        </div>
      </div>
    `;
  }

  private renderContent(): TemplateResult {
    const { detail, error } = this.packet.state;
    if (error)
      return html`<fs-load-error
        message=${error}
        @retry=${() => this.packet.load(this.seq)}
      ></fs-load-error>`;
    return detail?.seq === this.seq ? this.renderDetail(detail) : html`<fs-spinner></fs-spinner>`;
  }

  override render(): TemplateResult {
    return html`<fs-drawer
      heading=${t('packets.title', { seq: this.seq })}
      @close=${() => emit(this, 'close')}
      >${this.renderContent()}</fs-drawer
    >`;
  }
}
