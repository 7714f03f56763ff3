import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { ModuleName } from '../../../../../runtime/model/api/modules.js';
import { baseStyles } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { type Route, ROUTES } from '../../../routes.js';
import { useHiddenModules } from '../../../store/settings/index.js';
import { succeeded } from '../../../store/wrappers.js';

@customElement('fs-modules-tab')
export class ModulesTab extends LitElement {
  static override styles = [
    baseStyles,
    css`
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
        gap: var(--space-3);
      }
      li {
        padding: var(--space-1) var(--space-3) var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
      }
      fs-switch {
        font-weight: 500;
      }
      fs-icon {
        color: var(--color-text-secondary);
      }
    `,
  ];

  /** The list that is being saved. A second flip builds on it, and waits its turn. */
  @state() private wanted?: ModuleName[];
  private saving: Promise<unknown> = Promise.resolve();
  private readonly modules = useHiddenModules(this);

  private get hiddenNames(): ModuleName[] {
    return this.wanted ?? this.modules.state ?? [];
  }

  private async flip(name: ModuleName, shown: boolean): Promise<void> {
    const others = this.hiddenNames.filter((other) => other !== name);
    const wanted = (this.wanted = shown ? others : [...others, name]);
    await (this.saving = this.saving.then(() => succeeded(this.modules.hide(wanted))));
    if (this.wanted === wanted) this.wanted = undefined;
  }

  private renderModule({ title, icon }: Route, name: ModuleName): TemplateResult {
    return html`<li>
      <div class="row">
        <fs-switch
          class="grow"
          label=${t(title)}
          .checked=${live(!this.hiddenNames.includes(name))}
          @change=${({ detail }: CustomEvent<boolean>) => this.flip(name, detail)}
        ></fs-switch>
        <fs-icon name=${icon}></fs-icon>
      </div>
      <p class="muted small">${t(`settings.module.${name}`)}</p>
    </li>`;
  }

  override render(): TemplateResult {
    if (!this.modules.state) return html`<fs-spinner></fs-spinner>`;
    return html`<fs-card heading=${t('settings.tab.modules')}
      ><div class="stack">
        <p class="muted">${t('settings.modulesHint')}</p>
        <ul>
          ${ROUTES.map((route) => route.module && this.renderModule(route, route.module))}
        </ul>
        <fs-notice tone="neutral">${t('settings.notAccessControl')}</fs-notice>
      </div></fs-card
    >`;
  }
}
