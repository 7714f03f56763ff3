import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Alarm } from '../../../../runtime/model/alarm.js';
import type { ToneName } from '../../../../runtime/model/api/alarms.js';
import { rankOf } from '../../../components/alarm-style.js';
import { baseStyles, listenToWindow, runEvery } from '../../../components/index.js';
import { MINUTE, SECOND, t } from '../../../i18n/index.js';
import { useAlarms, useTones, waitingAlarms } from '../../store/alarms/index.js';
import { player } from './player.js';
import { isAudible } from './settings.js';

/** After a tone, only a higher level sounds for this long. */
const BURST_MS = 5 * SECOND;
const REPEAT_MS = 30 * SECOND;

function toneOf({ entity, level, data }: Alarm): ToneName {
  return entity?.startsWith('drone:') && data?.fenceId !== undefined ? 'drone' : level;
}

const canBeHeard = (alarm: Alarm): boolean => isAudible(toneOf(alarm));
/** A drone is heard over another alarm of its level. */
const urgencyOf = (alarm: Alarm): number => rankOf(alarm.level) + (toneOf(alarm) === 'drone' ? 0.5 : 0);

/** Decides when a tone sounds. It is only seen when the browser withholds one. */
@customElement('fs-alarm-sound')
export class AlarmSound extends LitElement {
  static override styles = [
    baseStyles,
    css`
      button {
        --icon-size: 14px;
        width: 100%;
        padding: 6px var(--space-page);
        border-bottom: 1px solid var(--color-border-base);
        background: var(--color-bg-muted);
        font-size: var(--text-small);
        text-align: start;
        outline-offset: -2px;
      }
    `,
  ];

  @state() private blocked = false;
  private readonly alarms = useAlarms(this);
  private readonly tones = useTones(this);
  private heard = this.alarms.state.news;
  private stocked = this.tones.state.uploaded;
  private last = { rank: -1, at: 0 };
  private calling = false;
  private repeater?: number;

  constructor() {
    super();
    // Safari only gives leave while it handles the gesture, so this cannot wait for the first alarm.
    for (const type of ['click', 'keydown']) listenToWindow(this, type, () => void this.checkLeave());
    runEvery(this, MINUTE, () => void this.tones.load());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.tones.load();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.repeat(false);
    player.stop();
  }

  private async checkLeave(): Promise<void> {
    this.blocked = !(await player.wake());
  }

  /** Plays the tone of the most urgent one that is not muted. */
  private sound(alarms: readonly Alarm[]): void {
    const [alarm] = alarms.filter(canBeHeard).sort((a, b) => urgencyOf(b) - urgencyOf(a));
    if (!alarm) return;
    const tone = { rank: urgencyOf(alarm), at: performance.now() };
    if (tone.rank <= this.last.rank && tone.at - this.last.at < BURST_MS) return;
    this.last = tone;
    void player.play(toneOf(alarm));
  }

  private critical(): Alarm[] {
    return waitingAlarms(this.alarms.state).filter(({ level }) => level === 'critical');
  }

  /** Not `runEvery`, which rests in a hidden tab: that is where the tone matters most. */
  private repeat(wanted: boolean): void {
    if (wanted) {
      this.repeater ??= window.setInterval(() => this.sound(this.critical()), REPEAT_MS);
    } else {
      clearInterval(this.repeater);
      this.repeater = undefined;
    }
  }

  protected override willUpdate(): void {
    const { uploaded } = this.tones.state;
    if (uploaded !== this.stocked) player.stock(uploaded, this.tones.download);
    this.stocked = uploaded;

    const { news } = this.alarms.state;
    if (news !== this.heard) this.sound(news);
    this.heard = news;
    this.repeat(this.critical().length > 0);

    const calling = waitingAlarms(this.alarms.state).some(canBeHeard);
    if (calling && !this.calling) void this.checkLeave();
    // A long recording ends with the last acknowledgement.
    if (!calling && this.calling) player.stop();
    this.calling = calling;
  }

  override render(): TemplateResult {
    // The click itself is all that the browser wants.
    return html`<div aria-live="polite">
      <button class="row" ?hidden=${!this.blocked || !this.calling}>
        <fs-icon name="mute"></fs-icon>${t('alarms.soundBlocked')}
      </button>
    </div>`;
  }
}
