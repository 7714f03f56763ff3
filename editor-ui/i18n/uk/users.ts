import type { Translation } from '../catalogue.js';
import type { users as english } from '../en/users.js';

export const users: Translation<typeof english> = {
  title: 'Користувачі',
};
