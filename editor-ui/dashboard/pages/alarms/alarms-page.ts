import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import '../../alarms/action-dialog.js';
import '../../alarms/open-alarms.js';
import '../../exports/export-button.js';
import { hrefTo, replaceQuery, usePlace } from '../../router.js';
import { useAlarms } from '../../store/alarms/index.js';
import { may, useSession } from '../../store/session/index.js';
import { showsModule } from '../../store/settings/index.js';
import './alarm-history.js';
import './sound-dialog.js';

const VIEWS = ['open', 'history'] as const;

@customElement('fs-alarms-page')
export class AlarmsPage extends LitElement {
  static override styles = baseStyles;

  @state() private dialog?: 'sound' | 'acknowledgeAll';
  private readonly place = usePlace(this);
  private readonly alarms = useAlarms(this);
  private readonly session = useSession(this);

  private renderOpen(): TemplateResult {
    return html`<fs-open-alarms>
      <fs-empty-state icon="check-circle" heading=${t('alarms.none')} description=${t('alarms.noneHint')}>
        <div class="toolbar">
          <fs-button href=${hrefTo('/rules')}>${t('alarms.toRules')}</fs-button>
          <fs-button href=${hrefTo('/fences')} ?hidden=${!showsModule('fences')}
            >${t('alarms.toFences')}</fs-button
          >
        </div>
      </fs-empty-state>
    </fs-open-alarms>`;
  }

  private renderDialog(): TemplateResult {
    const close = (): void => (this.dialog = undefined);
    return this.dialog === 'sound'
      ? html`<fs-sound-dialog @close=${close}></fs-sound-dialog>`
      : html`<fs-alarm-action action="acknowledgeAll" @close=${close}></fs-alarm-action>`;
  }

  override render(): TemplateResult {
    const view = VIEWS.find((name) => name === this.place.param('view')) ?? 'open';
    const offerAll =
      view === 'open' &&
      may(this.session.state, 'operator') &&
      Object.values(this.alarms.state.open).some(({ acknowledged }) => !acknowledged);
    return html`
      <div class="stack">
        <fs-page-header heading=${t('alarms.title')}>
          <fs-button icon="sound" @click=${() => (this.dialog = 'sound')}>${t('alarms.sounds')}</fs-button>
          <fs-export-button compact kind="alarms"></fs-export-button>
        </fs-page-header>
        <div class="toolbar">
          <fs-segmented
            label=${t('alarms.view')}
            .options=${VIEWS.map((value) => ({ value, label: t(`alarms.view.${value}`) }))}
            .value=${view}
            @change=${({ detail }: CustomEvent<string>) => replaceQuery({ view: detail })}
          ></fs-segmented>
          <span class="grow"></span>
          ${offerAll ? html`<fs-button @click=${() => (this.dialog = 'acknowledgeAll')}>${t('alarms.acknowledgeAll')}</fs-button>` : nothing}
        </div>
        ${view === 'open' ? this.renderOpen() : html`<fs-alarm-history></fs-alarm-history>`}
      </div>
      ${this.dialog ? this.renderDialog() : nothing}
    `;
  }
}
