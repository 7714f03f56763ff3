import { css } from 'lit';

/** What stands beside the map: a header, a body that scrolls, and a footer. */
export const panelStyles = css`
  :host,
  form {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  header,
  footer {
    padding: var(--space-3) var(--space-4);
  }
  .body {
    position: relative;
    flex: 1;
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow-y: auto;
  }
  .body.stack {
    grid-auto-rows: max-content;
  }
  footer {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    border-top: 1px solid var(--color-border-base);
  }
  footer .row {
    justify-content: flex-end;
  }
`;
