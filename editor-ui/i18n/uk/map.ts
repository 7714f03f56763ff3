import type { Translation } from '../catalogue.js';
import type { map as english } from '../en/map.js';

export const map: Translation<typeof english> = {
  title: 'Мапа',
  zoomIn: 'Наблизити',
  zoomOut: 'Віддалити',
  showAll: 'Показати всі пристрої',
  cluster: {
    one: '{count} пристрій',
    few: '{count} пристрої',
    many: '{count} пристроїв',
    other: '{count} пристрою',
  },
  picker: 'Мапа: клацніть, щоб указати розташування',
  pickCentre: 'Вибрати центр мапи',
  onlineFailed: 'Онлайн-мапа не завантажується. Чи є інтернет?',
  archiveFailed: 'Не вдається прочитати файл map.pmtiles.',

  empty: 'На мапі поки порожньо',
  emptyHint: 'Пристрій з’явиться тут, щойно повідомить свої координати або ви вкажете їх вручну.',
  connect: 'Під’єднати пристрій',
  toDevices: 'Перейти до пристроїв',

  search: 'Знайти пристрій',
  results: 'Знайдені пристрої',
  noMatch: 'Нічого не знайдено',
  noPosition: 'Без координат',

  legend: 'Легенда й шари',
  hideLegend: 'Сховати легенду',
  networks: 'Мережі',
  layers: 'Шари',
  labels: 'Назви',
  trails: 'Треки',
  direct: 'Прямі зв’язки',
  relayed: 'Непрямі зв’язки',
  accuracy: 'Похибка',
  online: 'Онлайн-мапа',
  onlineHint: 'Сервер мап бачитиме, яку місцевість ви переглядаєте.',
  heardThen: 'Тоді на зв’язку',
  noRecord: 'Немає даних',

  position: 'Координати',
  fixTime: 'Станом на {time}',
  details: 'Докладніше',
  kilometres: '{value} км',
  hops: {
    one: '{count} ретранслятор',
    few: '{count} ретранслятори',
    many: '{count} ретрансляторів',
    other: '{count} ретранслятора',
  },
  hopsUnknown: 'маршрут невідомий',

  time: 'Момент на мапі',
  span: 'Тривалість історії',
  play: 'Відтворити історію',
  pause: 'Призупинити',
  live: 'Наживо',
  backToLive: 'Показати поточний стан',
  truncated: 'Треки та зв’язки показано лише за кінець цього періоду.',
};
