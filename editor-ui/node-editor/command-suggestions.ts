import type { CommandDescription } from '../../runtime/model/command.js';

interface Parameter {
  title?: string;
  description?: string;
  deprecated?: boolean;
  writeOnly?: boolean;
}

function parameterLines(node: EditorNode, { params }: CommandDescription): JQuery[] {
  const { properties = {}, required = [] } = params as {
    properties?: Record<string, Parameter>;
    required?: string[];
  };
  return Object.entries(properties)
    .filter(([, { deprecated }]) => !deprecated)
    .map(([name, { title, description, writeOnly }]) => {
      const notes = [description ?? title];
      if (writeOnly) notes.push(node._('about.secret'));
      else if (!required.includes(name)) notes.push(node._('about.optional'));
      return $('<div>').append(
        $('<code>').text(name),
        $('<span>').text(` ${notes.filter(Boolean).join(' ')}`),
      );
    });
}

/** Offers the commands of the device's protocol, and says what the chosen one takes. */
export function suggestCommands(node: EditorNode): void {
  const [entity, command] = [$('#node-input-entity'), $('#node-input-command')];

  function show(known: CommandDescription[]): void {
    const namespace = /^([^:]+):/.exec(String(entity.val()))?.[1];
    const offered = known.filter(({ protocol }) => !namespace || protocol === namespace);
    $('#field-send-commands')
      .empty()
      .append(offered.map(({ name, title }) => $('<option>').val(name).text(title)));

    const chosen = offered.find(({ name }) => name === command.val());
    const about = $('#field-send-about').empty().toggle(Boolean(chosen));
    if (chosen) about.append($('<div>').text(chosen.description), parameterLines(node, chosen));
  }

  // Only running protocols are known, so the fields still take any text.
  void $.getJSON('field-send/commands').done((known: CommandDescription[]) => {
    entity.add(command).on('input', () => show(known));
    show(known);
  });
}
