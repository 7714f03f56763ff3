import type { Translation } from '../catalogue.js';
import type { account as english } from '../en/account.js';

export const account: Translation<typeof english> = {
  signIn: 'Увійти',
  signInTitle: 'Вхід у Fieldstation',
  signInHint: 'Пароль користувача «admin» було виведено в термінал під час першого запуску.',
  expired: 'Сеанс завершився. Увійдіть, щоб продовжити.',
  username: 'Ім’я користувача',
  password: 'Пароль',
  menu: 'Обліковий запис',
  signOut: 'Вийти',
  changePassword: 'Змінити пароль',
  currentPassword: 'Поточний пароль',
  newPassword: 'Новий пароль',
  repeatPassword: 'Повторіть новий пароль',
  passwordLength: 'Щонайменше {count} символів',
  passwordMismatch: 'Паролі не збігаються',
  passwordChanged: 'Пароль змінено',

  'role.viewer': 'Спостерігач',
  'role.analyst': 'Аналітик',
  'role.operator': 'Оператор',
  'role.admin': 'Адміністратор',
};
