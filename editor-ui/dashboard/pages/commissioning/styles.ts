import { css } from 'lit';

export const wizardStyles = css`
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(140px, 100%), 1fr));
    align-items: start;
    gap: var(--space-3);
  }
  .tight {
    gap: var(--space-2);
  }
  .actions {
    justify-content: flex-end;
  }
  .error {
    color: var(--color-danger);
  }
  .lines > li {
    padding-block: var(--space-2);
  }
  .lines > li + li {
    border-top: 1px solid var(--color-border-base);
  }
`;
