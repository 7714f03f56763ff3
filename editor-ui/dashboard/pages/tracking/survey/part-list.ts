import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Omission, SurveyPart } from '../../../../../runtime/model/api/survey.js';
import { baseStyles, emit, type IconName } from '../../../../components/index.js';
import { formatDateTime, formatDuration, formatNumber, t } from '../../../../i18n/index.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { useSurvey } from '../../../store/survey/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { describeCounts, isRecording, isUnheard } from './describe.js';

const ICONS: Record<SurveyPart['kind'], IconName> = { point: 'pin', walk: 'corridor', file: 'upload' };

function renderOmission({ cause, count, examples }: Omission): TemplateResult {
  return html`<div class="omission small">
    <p>${t(`survey.omitted.${cause}`)}${count ? `: ${formatNumber(count)}` : ''}</p>
    ${examples.map((example) => html`<p class="muted wrap">${example}</p>`)}
  </div>`;
}

/** The parts of the survey, the newest first. It fires `frame` with the places to bring into view. */
@customElement('fs-survey-parts')
export class PartList extends LitElement {
  static override styles = [
    baseStyles,
    css`
      li {
        padding: var(--space-2) 0;
        border-top: 1px solid var(--color-border-base);
      }
      .row > fs-icon {
        margin-inline-end: var(--space-1);
        color: var(--color-text-secondary);
      }
      .unheard {
        color: var(--color-danger);
      }
      .omission {
        padding-bottom: var(--space-2);
      }
    `,
  ];

  @property({ type: Boolean }) editable = false;
  @state() private removing?: SurveyPart;
  private readonly devices = useDevices(this);
  private readonly survey = useSurvey(this);

  private nameOf(part: SurveyPart): string {
    return part.kind === 'file' ? part.names.join(' + ') : deviceName(this.devices.state, part.entity);
  }

  /** Asks first, unless there is nothing to lose. */
  private onRemove(part: SurveyPart): void {
    if (part.signals > 0) this.removing = part;
    else this.discard(part);
  }

  private discard({ id }: SurveyPart): void {
    this.removing = undefined;
    void succeeded(this.survey.removePart(id));
  }

  private renderPart(part: SurveyPart): TemplateResult {
    const { omissions } = part;
    const when =
      part.kind === 'file'
        ? formatDateTime(part.addedAt)
        : `${formatDateTime(part.from)} · ${formatDuration(part.to - part.from)}`;
    const counts = isRecording(part) ? t('survey.recording') : describeCounts(part);
    const unheard = isUnheard(part);
    return html`<li>
      <div class="row">
        <fs-icon name=${ICONS[part.kind]}></fs-icon>
        <div class="grow">
          <p class="truncate">${this.nameOf(part)}</p>
          <p class="small ${unheard ? 'unheard' : 'muted'}">${unheard ? t('survey.unheard') : counts}</p>
          <p class="muted small">${when}</p>
        </div>
        <fs-button
          variant="ghost"
          compact
          icon="frame"
          label=${t('survey.show')}
          @click=${() => emit(this, 'frame', part.places)}
        ></fs-button>
        <fs-button
          variant="ghost"
          compact
          icon="trash"
          label=${t('survey.removePart')}
          ?hidden=${!this.editable}
          @click=${() => this.onRemove(part)}
        ></fs-button>
      </div>
      ${omissions.length > 0 ? html`<fs-section heading=${t('survey.leftOut')} ?open=${part.kind === 'file'}>${omissions.map(renderOmission)}</fs-section>` : nothing}
    </li>`;
  }

  private renderQuestion(part: SurveyPart): TemplateResult {
    return html`<fs-confirm
      heading=${t('survey.removePartTitle')}
      action=${t('survey.remove')}
      @confirm=${() => this.discard(part)}
      @close=${() => (this.removing = undefined)}
      >${t('survey.removePartText', { name: this.nameOf(part) })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    return html`<ul>
        ${repeat(
          [...this.survey.state.parts].reverse(),
          ({ id }) => id,
          (part) => this.renderPart(part),
        )}
      </ul>
      ${this.removing ? this.renderQuestion(this.removing) : nothing}`;
  }
}
