import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Command, CommandDescription, Issuer } from '../../../runtime/model/command.js';
import { baseStyles, emit } from '../../components/index.js';
import { numberText } from '../../components/number-text.js';
import { formatValue, humanize, t } from '../../i18n/index.js';
import { hrefWith } from '../router.js';
import { findType, isEveryone, useCommands } from '../store/commands/index.js';
import { useDevices } from '../store/devices/index.js';
import { may, useSession } from '../store/session/index.js';
import { succeeded } from '../store/wrappers.js';
import './command-status.js';
import { schemaOf } from './form/schema.js';
import { isOpen } from './progress.js';
import { hasWizard } from './requests.js';
import { commandTitle, localised, targetName } from './wording.js';

function issuerText({ via, user, from }: Issuer): string {
  if (via !== 'api') return [t(`commands.via.${via}`), from, user].filter(Boolean).join(' · ');
  const who = user ?? t('commands.via.api');
  return from ? t('commands.by', { who, where: from }) : who;
}

/** Those left at their defaults say nothing. */
function paramsText({ params }: Command, type?: CommandDescription): string {
  const { properties = {} } = schemaOf(type);
  return Object.entries(params)
    .filter(([name, value]) => value !== properties[name]?.default)
    .map(
      ([name, value]) =>
        `${localised(properties[name]?.title) || humanize(name)}: ${typeof value === 'number' ? numberText(value) : formatValue(value)}`,
    )
    .join(' · ');
}

/** One command of the history. It fires `again` with the command. */
@customElement('fs-command-row')
export class CommandRow extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
      }
      .params {
        display: -webkit-box;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 3;
      }
      .heading {
        align-items: baseline;
      }
      fs-icon {
        --icon-size: 14px;
        display: inline-block;
        vertical-align: -2px;
      }
    `,
  ];

  @property({ attribute: false }) command!: Command;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private renderAction(type?: CommandDescription): TemplateResult | typeof nothing {
    const { command } = this;
    if (!may(this.session.state, type?.role ?? 'operator')) return nothing;
    if (isOpen(command))
      return html`<fs-button compact @click=${() => succeeded(this.commands.cancel(command.id))}
        >${t('common.cancel')}</fs-button
      >`;
    if (!type || hasWizard(type)) return nothing;
    const again = (): void => emit(this, 'again', command);
    return html`<fs-button class="desktop-only" compact variant="ghost" icon="undo" @click=${again}
        >${t('commands.again')}</fs-button
      >
      <fs-button
        class="phone-only"
        variant="ghost"
        icon="undo"
        label=${t('commands.again')}
        @click=${again}
      ></fs-button>`;
  }

  override render(): TemplateResult {
    const { command } = this;
    const { entity, issuedAt, issuer, link } = command;
    const type = findType(this.commands.state, command);
    const params = paramsText(command, type);
    return html`
      <div class="heading row">
        <p class="grow wrap">
          <strong>${commandTitle(command, type)}</strong>
          <fs-icon class="muted" name="chevron-right"></fs-icon>
          <a
            href=${isEveryone(entity) ? nothing : hrefWith({ device: entity, tab: 'commands' })}
            class=${isEveryone(entity) ? 'muted' : ''}
            ><bdi>${targetName(this.devices.state, entity, type)}</bdi></a
          >
        </p>
        <fs-age class="muted small" .time=${issuedAt}></fs-age>
      </div>
      ${params ? html`<p class="params wrap" title=${params}>${params}</p>` : nothing}
      <fs-command-status .command=${command}></fs-command-status>
      <div class="row">
        <p class="grow muted small wrap">${issuerText(issuer)} · ${t('commands.over', { link })}</p>
        ${this.renderAction(type)}
      </div>
    `;
  }
}
