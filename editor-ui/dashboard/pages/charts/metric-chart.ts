import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, now } from '../../../components/index.js';
import { DAY, metricLabel } from '../../../i18n/index.js';
import { findDevice, useDevices } from '../../store/devices/index.js';
import type { PlotRange } from '../../store/plots/index.js';
import './live-chart.js';
import { fittingRange } from './suggestions.js';

/** The history of one metric of one device. */
@customElement('fs-metric-chart')
export class MetricChart extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --chart-height: 200px;
      }
    `,
  ];

  @property() entity = '';
  @property() metric = '';

  private readonly devices = useDevices(this);
  private range: PlotRange = { lastMs: DAY };

  protected override willUpdate(changed: PropertyValues<this>): void {
    const device = findDevice(this.devices.state, this.entity);
    if (device && changed.has('entity')) this.range = fittingRange([{ device, metric: this.metric }], now());
  }

  override render(): TemplateResult {
    const { entity, metric } = this;
    return html`<fs-live-chart
      .traces=${[{ entity, metric, label: metricLabel(metric) }]}
      .range=${this.range}
    ></fs-live-chart>`;
  }
}
