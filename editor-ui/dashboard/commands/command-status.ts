import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Command, CommandResult } from '../../../runtime/model/command.js';
import { baseStyles, dataStyles, now, runEvery, toneStyles } from '../../components/index.js';
import { SECOND, t } from '../../i18n/index.js';
import { isEveryone, latest, useCommands } from '../store/commands/index.js';
import { deviceName, useDevices } from '../store/devices/index.js';
import { isOpen, progressText, STAGE_STYLES, stageOf } from './progress.js';
import { renderData, resultStyles } from './result-data.js';
import { localised } from './wording.js';

const hasData = ({ data = {} }: CommandResult): boolean => Object.keys(data).length > 0;

/** A command's progress and its answers. It keeps itself current, so any earlier copy of the command will do. */
@customElement('fs-command-status')
export class CommandStatus extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    toneStyles,
    resultStyles,
    css`
      .results {
        display: grid;
        gap: var(--space-2);
        max-height: 320px;
        margin-top: var(--space-2);
        padding: var(--space-2) var(--space-3);
        overflow-y: auto;
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
      .results fs-icon {
        --icon-size: 16px;
      }
      [data-tone] {
        color: var(--tone);
      }
      summary {
        list-style: none;
        cursor: pointer;
      }
      [open] .fold {
        rotate: 90deg;
      }
      .row + .facts {
        margin-top: var(--space-1);
      }
      .facts {
        row-gap: var(--space-1);
      }
    `,
  ];

  @property({ attribute: false }) command?: Command;
  /** Leaves out the answers. */
  @property({ type: Boolean }) compact = false;

  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);

  constructor() {
    super();
    runEvery(this, SECOND, () => {
      if (this.command && isOpen(latest(this.commands.state, this.command))) this.requestUpdate();
    });
  }

  private renderAnswerer({ entity, ok, detail }: CommandResult): TemplateResult {
    const { tone, icon } = STAGE_STYLES[ok ? 'confirmed' : 'failed'];
    return html`
      <fs-icon
        data-tone=${tone}
        name=${icon}
        role="img"
        aria-label=${t(ok ? 'commands.stage.confirmed' : 'commands.stage.failed')}
      ></fs-icon>
      <span class="truncate">${deviceName(this.devices.state, entity)}</span>
      <span class="muted grow wrap">${localised(detail)}</span>
    `;
  }

  /** One of a broadcast's answers. Its data is folded away, unless that is all there is to see. */
  private renderAnswer(result: CommandResult, alone: boolean): TemplateResult {
    if (!hasData(result)) return html`<div class="row small">${this.renderAnswerer(result)}</div>`;
    return html`<details ?open=${alone && !result.detail}>
      <summary class="row small">
        ${this.renderAnswerer(result)}<fs-icon class="fold muted" name="chevron-right"></fs-icon>
      </summary>
      ${renderData(this.devices.state, result)}
    </details>`;
  }

  private renderResults({ entity, results }: Command): TemplateResult | typeof nothing {
    const answers = isEveryone(entity)
      ? results.map((result) => this.renderAnswer(result, results.length === 1))
      : results.filter(hasData).map((result) => renderData(this.devices.state, result));
    if (answers.length === 0) return nothing;
    return html`<ul class="results" aria-label=${t('commands.answers')}>
      ${answers.map((answer) => html`<li>${answer}</li>`)}
    </ul>`;
  }

  override render(): TemplateResult | typeof nothing {
    if (!this.command) return nothing;
    const command = latest(this.commands.state, this.command);
    const stage = stageOf(command);
    const { tone, icon } = STAGE_STYLES[stage];
    return html`<div class="toolbar">
        <fs-badge role="status" tone=${tone} icon=${icon}>${t(`commands.stage.${stage}`)}</fs-badge>
        <span class="muted small wrap numeric">${progressText(command, now())}</span>
      </div>
      ${this.compact ? nothing : this.renderResults(command)}`;
  }
}
