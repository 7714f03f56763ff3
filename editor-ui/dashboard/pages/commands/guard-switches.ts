import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Guard, Guards } from '../../../../runtime/model/command.js';
import { baseStyles, listStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useCommands } from '../../store/commands/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';

const GUARDS: Guard[] = ['allowForever', 'allowErase'];

/** What detectors may be told to do. Only an administrator can change it. */
@customElement('fs-guard-switches')
export class GuardSwitches extends LitElement {
  static override styles = [baseStyles, listStyles];

  /** What the switches were set to, until the gateway has answered. */
  @state() private wanted?: Guards;
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);

  protected override willUpdate(): void {
    if (!this.hasUpdated) void succeeded(this.commands.loadGuards());
    const { guards, types } = this.commands.state;
    this.hidden = !guards || !types.some(({ protocol }) => protocol === 'antihunter');
  }

  private async set(guards: Guards): Promise<void> {
    this.wanted = guards;
    await succeeded(this.commands.setGuards(guards));
    this.wanted = undefined;
  }

  private renderSwitch(guards: Guards, guard: Guard): TemplateResult {
    return html`<li>
      <fs-switch
        label=${t(`commands.guard.${guard}`)}
        ?disabled=${!may(this.session.state, 'admin')}
        .checked=${live(guards[guard])}
        @change=${({ detail }: CustomEvent<boolean>) => this.set({ ...guards, [guard]: detail })}
      ></fs-switch>
      <p class="muted small">${t(`commands.guardHint.${guard}`)}</p>
    </li>`;
  }

  override render(): TemplateResult | typeof nothing {
    const guards = this.wanted ?? this.commands.state.guards;
    if (!guards) return nothing;
    return html`<fs-card flush heading=${t('commands.guards')}>
      <ul>
        ${GUARDS.map((guard) => this.renderSwitch(guards, guard))}
      </ul>
    </fs-card>`;
  }
}
