import type { Translation } from '../catalogue.js';
import type { settings as english } from '../en/settings.js';

export const settings: Translation<typeof english> = {
  title: 'Налаштування',
  'tab.users': 'Користувачі',
  'tab.sign-in': 'Вхід',
  'tab.tokens': 'Токени',
  'tab.broker': 'Брокер',
  'tab.firewall': 'Брандмауер',
  'tab.public-view': 'Публічна мапа',
  'tab.modules': 'Модулі',
  'tab.audit': 'Журнал аудиту',
  unsaved: 'Ще не збережено',
  modulesHint: 'Вимкніть те, чим тут не користуються. Воно зникне з меню, мапи й посилань для всіх.',
  notAccessControl:
    'Приховування не обмежує доступ. Потоки прихованого модуля працюють далі, а його API відповідає всім, кому дозволяє роль.',
  moduleHidden: 'Модуль «{name}» тут вимкнено',
  moduleHiddenHint: 'Адміністратор може повернути його в Налаштуваннях.',
  toModules: 'Вибрати модулі',
  'module.home': 'Плитки для світла, вимикачів і датчиків',
  'module.charts': 'Показники в часі',
  'module.fences': 'Зони, що здіймають тривоги, та їхній шар мапи',
  'module.tracking': 'Позиції за силою сигналу та плани поверхів',
  'module.mesh': 'Маршрути, зв’язки, спостерігачі та їхні шари мапи',
  'module.planning': 'Пряма видимість і покриття',
  'module.perimeter': 'Детектори, інвентар, цілі та дрони',
  'module.presence': 'Підрахунок людей поблизу',
  'module.messages': 'Канали й особисті повідомлення',
  'module.commands': 'Консоль, шаблони й розклади',
  'module.cloud': 'Зв’язок із хмарою та її учасники',
  'module.commissioning': 'Налаштування сенсорних вузлів',
};
