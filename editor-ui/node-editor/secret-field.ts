/** What the editor puts in the field of a stored secret. Left there, it keeps the secret. */
const STORED = '__PWRD__';
const ENVIRONMENT_VARIABLE = /^\$\{[^}]+\}$/;

export interface Verdict {
  text: string;
  bad?: boolean;
}

export interface SecretField {
  /** The credential's name. */
  name: string;
  /** Beside its input, the form has `#<prefix>-<name>-stored` and `#<prefix>-<name>-verdict`. */
  prefix: string;
  /** Shown while saving would delete what is stored. */
  removing: string;
  /** Catches slips while typing; the deploy has the last word. */
  judge(text: string): Verdict | undefined;
}

/** Shows a stored secret as a note with a button, and checks a new one as it is typed. */
export function prepareSecretField({ name, prefix, removing, judge }: SecretField): void {
  const input = $(`#node-input-${name}`);
  const stored = $(`#${prefix}-${name}-stored`);
  const wasStored = input.val() === STORED;

  function verdictOn(text: string): Verdict | undefined {
    if (!text.trim()) return wasStored ? { text: removing } : undefined;
    return text === STORED || ENVIRONMENT_VARIABLE.test(text.trim()) ? undefined : judge(text);
  }

  function check(): void {
    const verdict = verdictOn(String(input.val()));
    $(`#${prefix}-${name}-verdict`)
      .text(verdict?.text ?? '')
      .css('color', verdict?.bad ? 'var(--red-ui-text-color-error)' : '');
  }

  input.toggle(!wasStored).on('input', check);
  stored.toggle(wasStored);
  stored.find('button').on('click', () => {
    stored.hide();
    input.val('').show().trigger('focus');
    check();
  });
  check();
}
