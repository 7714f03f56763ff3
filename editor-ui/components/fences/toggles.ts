import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Option } from '../index.js';

export const toggleStyles = css`
  .toggles {
    display: flex;
    gap: var(--space-1);
  }
  .toggles label {
    position: relative;
    display: grid;
    flex: 1 1 auto;
    place-items: center;
    height: var(--control-height);
    border: 1px solid var(--color-border-strong);
    border-radius: var(--radius-control);
    color: var(--color-text-secondary);
    font-weight: 500;
  }
  .toggles label:has(:checked) {
    border-color: var(--color-accent);
    background: var(--color-accent-soft);
    color: var(--color-accent);
    box-shadow: inset 0 0 0 1px var(--color-accent);
  }
  .toggles input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
`;

/** Any number of choices among a few. `onChange` gets them in the order of the options. */
export function toggles<Value extends string>(
  label: string,
  options: readonly Option<Value>[],
  chosen: readonly Value[],
  onChange: (chosen: Value[]) => void,
): TemplateResult {
  const flip = (flipped: Value): void =>
    onChange(
      options.map(({ value }) => value).filter((value) => chosen.includes(value) !== (value === flipped)),
    );
  return html`<div class="toggles" role="group" aria-label=${label}>
    ${options.map(
      (option) =>
        html`<label>
          <input
            type="checkbox"
            .checked=${live(chosen.includes(option.value))}
            @change=${() => flip(option.value)}
          />${option.label}
        </label>`,
    )}
  </div>`;
}
