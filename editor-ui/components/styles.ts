import { css } from 'lit';

/** Goes first in the styles of every element: a reset, text styles and a few layout classes. */
export const baseStyles = css`
  :host {
    display: block;
    min-width: 0;
  }
  :host,
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--color-accent);
    outline-offset: 2px;
  }
  h1,
  h2,
  h3,
  p,
  ul,
  ol,
  dl,
  dd,
  pre {
    margin: 0;
    padding: 0;
  }
  h1 {
    font-size: var(--text-heading);
    font-weight: 600;
    line-height: 1.25;
    letter-spacing: -0.02em;
  }
  h2 {
    font-size: var(--text-large);
    font-weight: 600;
    letter-spacing: -0.01em;
  }
  h3 {
    font-size: var(--text-body);
    font-weight: 600;
  }
  strong {
    font-weight: 600;
  }
  ul,
  ol {
    list-style: none;
  }
  a {
    color: var(--color-accent);
    text-decoration: none;
  }
  button,
  input,
  select {
    color: inherit;
    font: inherit;
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }
  code,
  pre,
  .mono {
    font-family: var(--font-mono);
    font-size: 0.92em;
  }
  .muted {
    color: var(--color-text-secondary);
  }
  .small {
    font-size: var(--text-small);
  }
  .numeric {
    font-variant-numeric: tabular-nums;
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-4);
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
  }
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  /* For text from strangers: it can neither widen its box nor turn the text around it right to left. */
  .truncate,
  .wrap {
    min-width: 0;
    overflow: hidden;
    unicode-bidi: isolate;
  }
  .truncate {
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .wrap {
    overflow-wrap: anywhere;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (max-width: 767px) {
    .desktop-only {
      display: none !important;
    }
  }
  @media (min-width: 768px) {
    .phone-only {
      display: none !important;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    :host,
    *,
    ::backdrop {
      animation: none !important;
      transition: none !important;
    }
  }
`;

export type Tone = 'neutral' | 'accent' | 'ok' | 'warn' | 'alert' | 'danger';

/** Turns a `tone` attribute, on the host or inside it, into the colour `--tone`. */
export const toneStyles = css`
  :host([tone='neutral']),
  [data-tone='neutral'] {
    --tone: var(--color-text-secondary);
  }
  :host([tone='accent']),
  [data-tone='accent'] {
    --tone: var(--color-accent);
  }
  :host([tone='ok']),
  [data-tone='ok'] {
    --tone: var(--color-ok);
  }
  :host([tone='warn']),
  [data-tone='warn'] {
    --tone: var(--color-warn);
  }
  :host([tone='alert']),
  [data-tone='alert'] {
    --tone: var(--color-orange);
  }
  :host([tone='danger']),
  [data-tone='danger'] {
    --tone: var(--color-danger);
  }
`;

/** Tables, and lists of facts. A `.cover` link makes its whole row, or another positioned box, clickable. */
export const dataStyles = css`
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    padding: 10px var(--space-3);
    text-align: start;
  }
  th {
    color: var(--color-text-secondary);
    font-size: var(--text-small);
    font-weight: 500;
  }
  :is(th, td):first-child {
    padding-inline-start: var(--space-4);
  }
  :is(th, td):last-child {
    padding-inline-end: var(--space-4);
  }
  :is(th, td).end {
    text-align: end;
  }
  tbody tr {
    position: relative;
    border-top: 1px solid var(--color-border-base);
  }
  tbody tr:has(.cover):hover {
    background: var(--color-bg-hover);
  }
  .cover {
    color: inherit;
    outline: none;
  }
  .cover::after {
    content: '';
    position: absolute;
    inset: 0;
  }
  .cover:focus-visible::after {
    border-radius: var(--radius-control);
    outline: 2px solid var(--color-accent);
    outline-offset: -2px;
  }
  .facts {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: var(--space-2) var(--space-4);
  }
  .facts > * {
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .facts dt {
    color: var(--color-text-secondary);
  }
`;

/** For an element that is a drawer around a long form, with a header and a row of buttons that stay in view. */
export const formDrawerStyles = css`
  :host {
    --drawer-width: 600px;
    display: contents;
  }
  [slot='header'] {
    flex: none;
    padding: 0 var(--space-page) var(--space-3);
    border-bottom: 1px solid var(--color-border-base);
  }
  [slot='footer'] {
    flex: 1;
    gap: var(--space-3);
    margin: 0 calc(-1 * var(--space-page));
    padding: var(--space-3) var(--space-page);
    border-top: 1px solid var(--color-border-base);
  }
`;
