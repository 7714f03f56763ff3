// What the nodes' forms share.

const isVariable = (value: string): boolean => /^\$\{.+\}$/.test(value);

function numberCheck(
  isValid: (value: number) => boolean,
  reason: string,
): EditorProperty<EditorNode>['validate'] {
  return function (value, { label }) {
    const text = String(value ?? '');
    return (
      text === '' || isVariable(text) || isValid(Number(text)) || `${label ?? ''} ${this._(reason)}`.trim()
    );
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
