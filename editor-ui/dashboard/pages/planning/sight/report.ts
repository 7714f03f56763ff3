// A checked path in words.
import { css, html, nothing, type TemplateResult } from 'lit';
import { formatCoordinates, formatDistance, formatHeight, formatValue, t } from '../../../../i18n/index.js';
import type { Relay, SightLine } from '../../../store/sight/index.js';
import { VERDICTS } from './look.js';

/** SRTM puts coasts and polders a few metres below zero. */
const SEA_BED_M = -10;

export const reportStyles = css`
  .verdict {
    align-items: start;
    gap: var(--space-3);
    padding: var(--space-3);
    border-radius: var(--radius-card);
    background: color-mix(in srgb, var(--tone) 10%, transparent);
  }
  .verdict fs-icon {
    margin-top: 2px;
    color: var(--tone);
  }
  section.stack {
    gap: var(--space-2);
    padding-top: var(--space-3);
    border-top: 1px solid var(--color-border-base);
  }
`;

const renderFacts = (facts: [label: string, value: string | false | null][]): TemplateResult =>
  html`<dl class="facts">
    ${facts.map(([label, value]) =>
      value
        ? html`<dt>${label}</dt>
            <dd>${value}</dd>`
        : nothing,
    )}
  </dl>`;

export function renderVerdict({ verdict, obstructionM, missingM }: SightLine): TemplateResult {
  const values = { height: formatHeight(Math.max(0.1, obstructionM)), missing: formatDistance(missingM) };
  return html`<div class="row verdict" data-tone=${VERDICTS[verdict].tone}>
    <fs-icon name=${VERDICTS[verdict].icon}></fs-icon>
    <div class="grow">
      <h2>${t(`planning.verdict.${verdict}`)}</h2>
      <p>
        ${t(`planning.why.${verdict}`, values)}
        ${verdict === 'blocked' && missingM > 0 ? t('planning.alsoMissing', values) : nothing}
      </p>
    </div>
  </div>`;
}

export function renderFigures({
  distanceM,
  tightest,
  raiseM,
  spacingM,
  missingM,
  profile,
}: SightLine): TemplateResult {
  // Over a gap it could be anything, so a margin is told only when it is known or already used up.
  const spot = tightest && (missingM === 0 || tightest.clearanceM < 0) ? tightest : null;
  const isBelowSea = profile.some(({ groundM }) => groundM !== null && groundM < SEA_BED_M);
  return html`${renderFacts([
      [t('planning.distance'), formatDistance(distanceM)],
      [
        t('planning.tightest'),
        spot &&
          t(spot.clearanceM < 0 ? 'planning.tightest.below' : 'planning.tightest.above', {
            height: formatHeight(Math.abs(spot.clearanceM)),
            distance: formatDistance(spot.distanceM),
          }),
      ],
      [
        t('planning.fresnelFree'),
        spot && spot.clearanceM >= 0 && formatValue(Math.min(100, Math.floor(spot.fresnelShare * 100)), '%'),
      ],
      [t('planning.raise'), !!raiseM && t('planning.raiseBy', { height: formatHeight(Math.ceil(raiseM)) })],
      [
        t('planning.spacing'),
        missingM === 0 && t('planning.every', { distance: formatDistance(Math.round(spacingM) || spacingM) }),
      ],
    ])}
    <p class="muted small">${t('planning.bareGround')} ${isBelowSea ? t('planning.belowSea') : nothing}</p>`;
}

export function describeRelay(relay: Relay): TemplateResult {
  const outcome = relay.clear ? 'clear' : relay.obstructionM > 0 ? 'blocked' : 'unknown';
  return html`<p>
      ${t('planning.relayPlace', { distance: formatDistance(relay.distanceM), height: formatHeight(relay.groundM) })}
      ${t(`planning.relay.${outcome}`, { height: formatHeight(Math.max(0.1, relay.obstructionM)) })}
    </p>
    <p class="muted numeric">${formatCoordinates(relay)}</p>`;
}

export function renderPeaks({ peaks }: SightLine): TemplateResult | typeof nothing {
  if (peaks.length === 0) return nothing;
  return html`<section class="stack">
    <h3>${t('planning.peaks')}</h3>
    ${renderFacts(
      peaks.map(({ groundM, distanceM }, index) => [
        t('planning.peak', { number: index + 1 }),
        `${formatHeight(groundM)}, ${t('planning.fromStart', { distance: formatDistance(distanceM) })}`,
      ]),
    )}
  </section>`;
}
