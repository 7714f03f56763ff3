import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { SensorConfig } from '../../../../runtime/model/api/commissioning.js';
import type { Command } from '../../../../runtime/model/command.js';
import { baseStyles, emit, now, renderEvery } from '../../../components/index.js';
import { formatValue, SECOND, t, unitSymbol } from '../../../i18n/index.js';
import { deviceHref } from '../../router.js';
import { latest, useCommands } from '../../store/commands/index.js';
import { useCommissioning } from '../../store/commissioning/index.js';
import { findDevice, useDevices } from '../../store/devices/index.js';
import { messageOf } from '../../store/wrappers.js';
import { type Draft, documentOf, type SensorDraft } from './draft.js';
import { explain, OUTCOME_TONES, outcomeOf } from './outcome.js';
import { busNames } from './presets.js';
import { wizardStyles } from './styles.js';

/** Allows for a node that restarts to apply its config. */
const START_UP_MS = 20 * SECOND;

const slowestPeriodMs = ({ defaults, sensors }: SensorConfig): number =>
  Math.max(defaults.publish_period_ms, ...sensors.map(({ period_ms }) => period_ms ?? 0)) *
  defaults.max_batch_samples;

/** Saves and sends a checked draft, then follows the node's answer and its first samples. It fires `back`. */
@customElement('fs-send-step')
export class SendStep extends LitElement {
  static override styles = [
    baseStyles,
    wizardStyles,
    css`
      li fs-icon {
        color: var(--color-ok);
      }
      li strong {
        max-width: 50%;
      }
    `,
  ];

  @property() nid = '';
  @property({ attribute: false }) draft!: Draft;
  @state() private sent?: { command: Command; config: SensorConfig };
  @state() private sending = false;
  @state() private refusal = '';
  private readonly commands = useCommands(this);
  private readonly commissioning = useCommissioning(this);
  private readonly devices = useDevices(this);

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  private get command(): Command | undefined {
    return this.sent && latest(this.commands.state, this.sent.command);
  }

  private get appliedAt(): number | undefined {
    return this.command?.results.find(({ ok }) => ok)?.time;
  }

  /** Only a sample since the ACK counts: an older config may have had the same channel. */
  private sampleOf(sid: string, cid: string): string | undefined {
    const metric = `${sid.trim()}.${cid.trim()}`;
    const device = findDevice(this.devices.state, `cbor:${this.nid}`);
    if (!device || (device.valueTimes[metric] ?? 0) < (this.appliedAt ?? Infinity)) return undefined;
    return formatValue(device.values[metric], device.units[metric]);
  }

  private async send(): Promise<void> {
    this.sending = true;
    this.sent = undefined;
    this.refusal = '';
    try {
      const { entity, config } = await this.commissioning.save(documentOf(this.draft, this.nid));
      this.sent = {
        config,
        command: await this.commands.send({ entity, name: 'SET_CONFIG', params: config }),
      };
    } catch (error) {
      this.refusal = t('commissioning.notSent', { cause: messageOf(error) });
    }
    this.sending = false;
  }

  private renderSample(sid: string, cid: string, unit: string): TemplateResult {
    if (this.appliedAt === undefined) return html`<span class="muted">${unitSymbol(unit)}</span>`;
    const sample = this.sampleOf(sid, cid);
    if (sample === undefined) return html`<span class="muted">${t('commissioning.awaitingSample')}</span>`;
    return html`<strong class="numeric truncate">${sample}</strong><fs-icon name="check-circle"></fs-icon>`;
  }

  private renderSensor({ sid, stype, bus, chans }: SensorDraft): TemplateResult {
    return html`<section>
      <h3 class="truncate">${sid}</h3>
      <p class="muted small truncate">${[stype, busNames()[Number(bus)]].filter(Boolean).join(' · ')}</p>
      <ul class="lines">
        ${chans.map(({ cid, unit }) => html`<li class="row"><span class="grow truncate">${cid}</span>${this.renderSample(sid, cid, unit)}</li>`)}
      </ul>
    </section>`;
  }

  private renderSampling(): TemplateResult | typeof nothing {
    const { appliedAt, sent, draft } = this;
    const samples = draft.sensors.flatMap(({ sid, chans }) =>
      chans.map(({ cid }) => this.sampleOf(sid, cid)),
    );
    if (appliedAt === undefined || !sent || samples.length === 0) return nothing;
    const missing = samples.filter((sample) => sample === undefined).length;
    if (missing === 0) return html`<fs-notice tone="ok">${t('commissioning.allReport')}</fs-notice>`;
    if (now() < appliedAt + START_UP_MS + 2 * slowestPeriodMs(sent.config)) return nothing;
    return html`<fs-notice tone="warn">${t('commissioning.silentChannels', { count: missing })}</fs-notice>`;
  }

  private renderAction(): TemplateResult {
    const outcome = this.command && outcomeOf(this.command);
    if (outcome === 'applied')
      return html`<fs-button variant="primary" href=${deviceHref(`cbor:${this.nid}`)}
        >${t('commissioning.openDevice')}</fs-button
      >`;
    const again = this.refusal || (outcome && outcome !== 'waiting');
    return html`<fs-button
      variant="primary"
      icon="send"
      ?busy=${this.sending || outcome === 'waiting'}
      @click=${this.send}
      >${t(again ? 'common.retry' : 'commissioning.send')}</fs-button
    >`;
  }

  override render(): TemplateResult {
    const { draft, command, refusal } = this;
    return html`<div class="stack">
      <fs-card heading=${t('commissioning.sending', { id: draft.cfg_id })}>
        <div class="stack">
          ${draft.sensors.map((sensor) => this.renderSensor(sensor))}
          ${draft.sensors.length === 0 ? html`<fs-notice tone="warn">${t('commissioning.emptyConfig')}</fs-notice>` : nothing}
          ${command || refusal ? nothing : html`<p class="muted">${t('commissioning.sendHint')}</p>`}
          ${refusal ? html`<fs-notice>${refusal}</fs-notice>` : nothing}
          ${command ? html`<fs-notice tone=${OUTCOME_TONES[outcomeOf(command)]}>${explain(command)}</fs-notice>` : nothing}
          ${this.renderSampling()}
        </div>
      </fs-card>
      <div class="toolbar actions">
        <fs-button icon="edit" @click=${() => emit(this, 'back')}>${t('commissioning.edit')}</fs-button>
        ${this.renderAction()}
      </div>
    </div>`;
  }
}
