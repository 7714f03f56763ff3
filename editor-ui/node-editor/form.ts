// What the nodes' forms share.

type Validator = EditorProperty<EditorNode>['validate'];

export function numberCheck(isValid: (value: number) => boolean, reason: string): Validator {
  return function (value, { label }) {
    const text = String(value ?? '');
    return text === '' || isValid(Number(text)) || `${label ?? ''} ${this._(reason)}`.trim();
  };
}

/** `reason` is a key in the node's labels. Node-RED shows a reason only from a function of two parameters. */
export function textCheck(isValid: (text: string) => boolean, reason: string): Validator {
  return function (value, _options) {
    return isValid(String(value ?? '')) || this._(reason);
  };
}

/** Blank is valid too: it means the default. */
export const positiveNumber = numberCheck((value) => value > 0, 'shared.mustBePositive');
export const nonNegativeNumber = numberCheck((value) => value >= 0, 'shared.mustNotBeNegative');

export const siteProperty = { value: '', type: 'field-site', required: true };
export const brokerProperty = { value: '', type: 'field-broker', required: true };

/** Shows each row marked `data-when="a b"` only while the select has one of those values. */
export function showRowsBy(select: string): void {
  $(select)
    .on('change', (event) => {
      const choice = String($(event.target).val());
      $(event.target)
        .closest('form')
        .find('[data-when]')
        .each((_index, row) => void $(row).toggle(row.dataset.when!.split(' ').includes(choice)));
    })
    .trigger('change');
}
