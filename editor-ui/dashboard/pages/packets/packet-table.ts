import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { FrameSummary } from '../../../../runtime/model/api/frames.js';
import { baseStyles, dataStyles, now } from '../../../components/index.js';
import { formatBytes, formatDate, formatPreciseTime, t } from '../../../i18n/index.js';
import { causeLabel, OUTCOME_TONES } from '../../problems.js';
import { hrefWith } from '../../router.js';
import { sourceName, useStatus } from '../../store/status/index.js';

function renderResult({ problem }: FrameSummary): TemplateResult {
  if (!problem) return html`<span class="muted small">${t('packets.accepted')}</span>`;
  const icon = problem.outcome === 'rejected' ? 'close-circle' : 'minus-circle';
  return html`<fs-badge tone=${OUTCOME_TONES[problem.outcome]} icon=${icon}
    >${causeLabel(problem.code)}</fs-badge
  >`;
}

@customElement('fs-packet-table')
export class PacketTable extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        container-type: inline-size;
      }
      .time {
        width: 124px;
      }
      .source {
        width: 160px;
      }
      .size {
        width: 84px;
      }
      .result {
        width: 232px;
      }
      td {
        white-space: nowrap;
      }
      @container (max-width: 860px) {
        .source,
        .size {
          display: none;
        }
      }
      @container (max-width: 600px) {
        .result {
          display: none;
        }
        .time {
          width: 108px;
          padding-inline-end: 0;
        }
      }
      @container (min-width: 601px) {
        .folded {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) packets: FrameSummary[] = [];
  private readonly status = useStatus(this);

  private renderRow(packet: FrameSummary): TemplateResult {
    const { seq, time, topic, source, bytes, problem } = packet;
    const day = formatDate(time);
    return html`<tr>
      <td class="time muted numeric">
        ${formatPreciseTime(time)}${day === formatDate(now()) ? nothing : html`<p class="small">${day}</p>`}
      </td>
      <td>
        <p class="mono truncate">
          <a class="cover" href=${hrefWith({ packet: String(seq) })}
            >${topic || t('packets.title', { seq })}</a
          >
        </p>
        ${problem ? html`<p class="folded">${renderResult(packet)}</p>` : nothing}
      </td>
      <td class="source muted truncate">${sourceName(this.status.state, source)}</td>
      <td class="size end muted numeric">${formatBytes(bytes)}</td>
      <td class="result">${renderResult(packet)}</td>
    </tr>`;
  }

  override render(): TemplateResult {
    return html`<table>
      <thead>
        <tr>
          <th class="time">${t('packets.time')}</th>
          <th>${t('packets.topic')}</th>
          <th class="source">${t('packets.source')}</th>
          <th class="size end">${t('packets.size')}</th>
          <th class="result">${t('packets.result')}</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(
          this.packets,
          ({ seq }) => seq,
          (packet) => this.renderRow(packet),
        )}
      </tbody>
    </table>`;
  }
}
