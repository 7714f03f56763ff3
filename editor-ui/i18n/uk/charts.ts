import type { Translation } from '../catalogue.js';
import type { charts as english } from '../en/charts.js';

export const charts: Translation<typeof english> = {
  title: 'Графіки',
  description: 'Виділіть проміжок на графіку, щоб наблизити. Часовий пояс: {zone}.',
  empty: 'Поки немає даних для графіків',
  emptyHint:
    'Графіки з’являться, щойно якийсь пристрій надішле числовий показник, як-от температуру чи заряд батареї.',
  savedPlots: 'Збережені графіки',
  suggested: 'Запропоновані графіки',
  suggestedHint: 'Складено з показників ваших пристроїв. Збережіть потрібні.',
  suggestedViewerHint: 'Складено з показників пристроїв.',
  show: 'Показати',
  hide: 'Сховати',

  plotLabel: 'Графік: {name}. Стрілки читають значення, із Shift виділяють проміжок, Enter наближує.',
  noData: 'За цей період даних немає',
  extremes: 'від {min} до {max}',
  resetZoom: 'Скинути масштаб',

  range: 'Період',
  lastHour: 'За годину',
  lastDay: 'За добу',
  last: 'За {duration}',
  fixedRange: 'Власний період',
  from: 'Початок',
  to: 'Кінець',
  badRange: 'Кінець має бути пізніше за початок',

  csv: 'Завантажити CSV',
  'csv.raw': 'Усі вимірювання',
  'csv.hour': 'Підсумки за годинами',
  'csv.day': 'Підсумки за днями',

  new: 'Новий графік',
  edit: 'Редагувати графік',
  delete: 'Видалити графік',
  deleteHint: 'Графік «{title}» зникне для всіх. Самі вимірювання залишаться.',
  name: 'Назва',
  traces: 'Лінії',
  device: 'Пристрій',
  metric: 'Показник',
  traceLabel: 'Підпис (за бажанням)',
  addTrace: 'Додати лінію',
  removeTrace: 'Прибрати цю лінію',
  saved: 'Графік збережено',
  deleted: 'Графік видалено',
};
