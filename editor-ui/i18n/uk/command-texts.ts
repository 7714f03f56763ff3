/** What protocols say of their commands, by its English. Whatever is not here is shown as the protocol gave it. */
export const COMMAND_TEXTS = new Map<string, string>(Object.entries({}));
