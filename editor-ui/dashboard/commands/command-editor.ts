import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { CommandDescription, CommandLink, CommandRequest } from '../../../runtime/model/command.js';
import { baseStyles, emit } from '../../components/index.js';
import { networkLabel, t } from '../../i18n/index.js';
import { hrefTo } from '../router.js';
import {
  everyoneOn,
  findType,
  isEveryone,
  linksFor,
  protocolOf,
  typesFor,
  useCommands,
} from '../store/commands/index.js';
import { findDevice, nativeId, useDevices } from '../store/devices/index.js';
import { may, useSession } from '../store/session/index.js';
import { showsModule } from '../store/settings/index.js';
import './device-picker.js';
import type { DevicePicker } from './device-picker.js';
import { gridStyles } from './form/grid-styles.js';
import './form/schema-form.js';
import type { SchemaForm } from './form/schema-form.js';
import { type Params, type Schema, schemaOf } from './form/schema.js';
import { forTarget, hasWizard, requestFor, withChannels, withPreset } from './requests.js';
import { commandTitle, localised, wideTarget } from './wording.js';

/**
 * Picks a command, its target and its link, and builds the form for its parameters. It fires `change` with the
 * request, also when it has filled in an absent or nameless one, and `submit` on Enter.
 */
@customElement('fs-command-editor')
export class CommandEditor extends LitElement {
  static override styles = [
    baseStyles,
    gridStyles,
    css`
      .about {
        margin-top: calc(-1 * var(--space-3));
      }
    `,
  ];

  @property({ attribute: false }) value?: CommandRequest;
  /** Offers only what can be sent to this device. */
  @property() device = '';

  @query('fs-device-picker') private readonly picker!: DevicePicker | null;
  @query('fs-schema-form') private readonly form!: SchemaForm | null;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  reportValidity(): boolean {
    const type = this.value && findType(this.commands.state, this.value);
    if (!type || hasWizard(type)) return false;
    return this.reportTarget() && (this.form?.reportValidity() ?? true);
  }

  /** Checks only that there is someone to send it to. */
  reportTarget(): boolean {
    return this.picker?.reportValidity() ?? true;
  }

  private get types(): CommandDescription[] {
    const { state } = this.commands;
    const model = findDevice(this.devices.state, this.device)?.model;
    return (this.device ? typesFor(state, this.device, model) : state.types).filter(({ role }) =>
      may(this.session.state, role),
    );
  }

  private change(request: CommandRequest): void {
    emit(this, 'change', (this.value = request));
  }

  /** Starts on a command that does no harm, and that can be sent from here. */
  private startOn(protocol?: string): void {
    const types = this.types.filter((type) => type.protocol === protocol);
    const type = types.find((one) => !one.destructive && !hasWizard(one)) ?? types[0];
    if (type) this.change(requestFor(type, this.device ? { entity: this.device, name: '' } : this.value));
  }

  protected override updated(): void {
    if (this.value?.name) return;
    const offered = this.types.map(({ protocol }) => protocol);
    const linked = this.commands.state.links.toSorted(
      (a, b) => Number(b.ready) - Number(a.ready) || Number(!b.over) - Number(!a.over),
    );
    const preferred = [
      protocolOf(this.value?.entity ?? ''),
      ...linked.map(({ protocol }) => protocol),
      ...offered,
    ];
    this.startOn(preferred.find((protocol) => offered.includes(protocol)));
  }

  private renderCommand(request: CommandRequest, type?: CommandDescription): TemplateResult {
    const protocol = protocolOf(request.entity);
    const protocols = [...new Set([...this.types.map((one) => one.protocol), protocol])];
    const types = this.types.filter((one) => one.protocol === protocol);
    const options = types.map((one) => ({ value: one.name, label: commandTitle(one, one) }));
    if (!types.some(({ name }) => name === request.name))
      options.unshift({ value: request.name, label: commandTitle(request, type) });
    const choose = ({ detail }: CustomEvent<string>): void => {
      const chosen = types.find(({ name }) => name === detail);
      if (chosen) this.change(requestFor(chosen, request));
    };
    return html`<div class="fields">
      <fs-select
        ?hidden=${protocols.length < 2}
        label=${t('commands.network')}
        .options=${protocols.map((value) => ({ value, label: networkLabel(value) }))}
        .value=${protocol}
        @change=${({ detail }: CustomEvent<string>) => this.startOn(detail)}
      ></fs-select>
      <fs-select
        label=${t('commands.command')}
        .options=${options}
        .value=${request.name}
        @change=${choose}
      ></fs-select>
      <p class="about wide muted small wrap" ?hidden=${!type?.description}>${localised(type?.description)}</p>
    </div>`;
  }

  private renderTarget(request: CommandRequest, type: CommandDescription): TemplateResult {
    const { protocol, targets } = type;
    const options = [
      ...(targets.includes('device') ? [{ value: `${protocol}:`, label: t('commands.target.device') }] : []),
      ...(targets.some((target) => target !== 'device')
        ? [{ value: everyoneOn(protocol), label: t(`commands.target.${wideTarget(type)}`) }]
        : []),
    ];
    const wide = isEveryone(request.entity);
    const retarget = ({ detail: entity }: CustomEvent<string>): void => this.change({ ...request, entity });
    return html`<fs-select
        ?hidden=${options.length < 2 && !wide}
        ?disabled=${options.length < 2}
        label=${t('commands.to')}
        .options=${options}
        .value=${wide ? request.entity : `${protocol}:`}
        @change=${retarget}
      ></fs-select>
      ${wide ? nothing : html`<fs-device-picker label=${t('commands.device')} protocol=${protocol} .value=${request.entity} @change=${retarget}></fs-device-picker>`}`;
  }

  private renderLink(
    { link = '', ...request }: CommandRequest,
    links: CommandLink[],
  ): TemplateResult | typeof nothing {
    const names = [...new Set([...links.map(({ name }) => name), link])].filter(Boolean);
    if (names.length < 2 && names[0] === links[0]?.name) return nothing;
    return html`<fs-select
      class=${isEveryone(request.entity) ? '' : 'wide'}
      label=${t('commands.link')}
      .options=${[{ value: '', label: t('commands.anyLink') }, ...names.map((value) => ({ value, label: value }))]}
      .value=${link}
      @change=${({ detail }: CustomEvent<string>) => this.change({ ...request, ...(detail && { link: detail }) })}
    ></fs-select>`;
  }

  private renderWizardLink({ entity }: CommandRequest): TemplateResult {
    const device = nativeId(entity) && !isEveryone(entity) ? entity : undefined;
    return html`<fs-notice tone="accent" ?hidden=${!showsModule('commissioning')}>
      ${t('commands.wizardHint')}
      <fs-button slot="action" compact href=${hrefTo('/commissioning', { device })}
        >${t('commands.openWizard')}</fs-button
      >
    </fs-notice>`;
  }

  private renderPresets(request: CommandRequest, type: CommandDescription): TemplateResult | typeof nothing {
    if (!type.presets) return nothing;
    return html`<div class="toolbar" role="group" aria-label=${t('commands.presets')}>
      <span class="muted small">${t('commands.presets')}</span>
      ${type.presets.map(
        ({ title, params }) =>
          html`<fs-button compact @click=${() => this.change(withPreset(request, type, params))}
            >${localised(title)}</fs-button
          >`,
      )}
    </div>`;
  }

  private renderParams(request: CommandRequest, schema: Schema): unknown {
    if (schema.properties && Object.keys(schema.properties).length === 0) return nothing;
    return keyed(
      `${protocolOf(request.entity)}/${request.name}`,
      html`<fs-schema-form
        .schema=${schema}
        .value=${request.params ?? {}}
        @change=${({ detail: params }: CustomEvent<Params>) => this.change({ ...this.value!, params })}
        @submit=${() => emit(this, 'submit')}
      ></fs-schema-form>`,
    );
  }

  private renderDetails(request: CommandRequest, type: CommandDescription): TemplateResult {
    const links = linksFor(this.commands.state, type.protocol);
    const link = hasWizard(type) ? nothing : this.renderLink(request, links);
    const usable = links.filter(({ name }) => !request.link || name === request.link);
    return html`<div class="fields" ?hidden=${Boolean(this.device) && link === nothing}>
        ${this.device ? nothing : this.renderTarget(request, type)}${link}
      </div>
      ${this.renderPresets(request, type)}
      ${hasWizard(type) ? this.renderWizardLink(request) : this.renderParams(request, withChannels(forTarget(schemaOf(type), request.entity), usable))}`;
  }

  override render(): TemplateResult {
    const { state } = this.commands;
    if (!state.ready) {
      return state.error
        ? html`<fs-load-error
            message=${state.error}
            @retry=${() => this.commands.loadAbilities()}
          ></fs-load-error>`
        : html`<fs-spinner></fs-spinner>`;
    }
    if (!this.value?.name) return html`<fs-notice tone="neutral">${t('commands.noTypes')}</fs-notice>`;
    const type = findType(state, this.value);
    return html`<div class="stack">
      ${this.renderCommand(this.value, type)}
      ${type ? this.renderDetails(this.value, type) : html`<fs-notice tone="warn">${t('commands.unknownType')}</fs-notice>`}
    </div>`;
  }
}
