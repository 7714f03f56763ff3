import { css } from 'lit';

export const tabStyles = css`
  :host,
  form {
    height: 100%;
  }
  form {
    display: flex;
    flex-direction: column;
  }
  .body {
    position: relative;
    flex: 1;
    grid-auto-rows: max-content;
    padding: var(--space-4);
    overflow-y: auto;
  }
  .body > fs-button {
    justify-self: start;
  }
  :is(section, ul).stack {
    gap: var(--space-3);
  }
  section,
  fs-coverage-outcome {
    padding-top: var(--space-4);
    border-top: 1px solid var(--color-border-base);
  }
  .origin {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 96px auto;
    align-items: start;
    gap: var(--space-2);
  }
  /* Level with the fields, whose errors go below them. */
  .origin fs-button {
    margin-top: 27px;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }
  .facts {
    grid-template-columns: minmax(0, 1fr) auto;
  }
  dd {
    text-align: end;
  }
  footer {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--color-border-base);
  }
`;
