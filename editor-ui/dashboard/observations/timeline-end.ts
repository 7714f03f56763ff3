import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/index.js';
import { isFull, type TimelineState } from '../store/timeline/index.js';

interface Timeline {
  readonly state: TimelineState;
  loadNewest(): Promise<void>;
  loadOlder(): Promise<void>;
}

/** What stands at the old end of a timeline: the way to more of it, or why there is none. */
export function renderTimelineEnd(timeline: Timeline): TemplateResult | typeof nothing {
  const { items, older, loading, error } = timeline.state;
  if (error)
    return html`<fs-load-error message=${error} @retry=${() => timeline.loadNewest()}></fs-load-error>`;
  if (loading && items.length === 0) return html`<fs-spinner></fs-spinner>`;
  if (!older) return nothing;
  if (isFull(timeline.state))
    return html`<fs-notice tone="neutral">${t('observations.limit', { count: items.length })}</fs-notice>`;
  return html`<fs-button ?busy=${loading} @click=${() => timeline.loadOlder()}
    >${t('observations.older')}</fs-button
  >`;
}

export function isEmpty({ items, loading, error }: TimelineState): boolean {
  return items.length === 0 && !loading && !error;
}
