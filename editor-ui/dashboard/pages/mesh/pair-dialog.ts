import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { t } from '../../../i18n/index.js';
import '../../commands/device-picker.js';
import { FormDialog } from '../../form-dialog.js';
import { findDevice, nativeId, useDevices } from '../../store/devices/index.js';
import { useNeighbours } from '../../store/neighbours/index.js';

const WHOLE_KEY = /^[0-9a-f]{64}$/i;

@customElement('fs-pair-dialog')
export class PairDialog extends FormDialog {
  static override styles = [
    FormDialog.styles,
    css`
      /* Room for the suggestions below the second field. */
      form {
        min-height: 400px;
      }
    `,
  ];

  @state() private pair = { a: 'meshcore:', b: 'meshcore:' };
  private readonly neighbours = useNeighbours(this);
  private readonly devices = useDevices(this);

  private get problem(): string {
    const { a, b } = this.pair;
    if (!nativeId(a) || !nativeId(b)) return t('mesh.needBoth');
    const unknown = [a, b].find((id) => !findDevice(this.devices.state, id) && !WHOLE_KEY.test(nativeId(id)));
    if (unknown) return t('mesh.unknownNode', { name: nativeId(unknown) });
    return a === b ? t('mesh.sameNode') : '';
  }

  protected override isValid(): boolean {
    this.refusal = this.problem;
    return !this.refusal;
  }

  protected save(): Promise<unknown> {
    return this.neighbours.add(this.pair);
  }

  override render(): TemplateResult {
    const pickers = (['a', 'b'] as const).map(
      (end) =>
        html`<fs-device-picker
          label=${t(`mesh.end.${end}`)}
          protocol="meshcore"
          .value=${this.pair[end]}
          @change=${({ detail }: CustomEvent<string>) => (this.pair = { ...this.pair, [end]: detail })}
        ></fs-device-picker>`,
    );
    return this.renderForm(
      t('mesh.addPair'),
      html`${pickers}
        <p class="muted">${t('mesh.pairHint')}</p>`,
    );
  }
}
