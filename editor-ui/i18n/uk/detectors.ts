import type { Translation } from '../catalogue.js';
import type { detectors as english } from '../en/detectors.js';

export const detectors: Translation<typeof english> = {
  online: 'На зв’язку {online} з {total}',
  askAll: 'Запитати стан усіх',
  ask: 'Запитати стан',
  console: 'Консоль',
  heard: 'Востаннє чути:',
  activity: 'Робота',
  scanning: 'Сканує',
  idle: 'Очікує',
  mode: 'Режим',
  lastFix: 'Координати',
  noFix: 'Ще немає',
  placed: 'Розміщено вручну',
  fixLost: 'Зараз немає сигналу GPS',
  'fix.good': 'Точні, HDOP {hdop}',
  'fix.fair': 'Приблизні, HDOP {hdop}',
  'fix.poor': 'Неточні, HDOP {hdop}',
  satellites: {
    one: '{count} супутник',
    few: '{count} супутники',
    many: '{count} супутників',
    other: '{count} супутника',
  },
  disturbed: 'Втручання',
  undisturbed: 'Не зафіксовано',
  coverage: 'Покриття',
  coverageLayer: 'Покриття детекторів',
  coverageOf: 'Покриття {name}',
  notSet: 'Не задано',
  radius: 'Радіус',
  radiusHint: 'Як далеко він чує, на вашу думку. Мапа показує це коло. Залиште порожнім, щоб прибрати.',
  quietHint: 'Детектор, що не сканує, мовчить, якщо сигнали життя вимкнено, тож він може бути справним.',
  heartbeatsOn: 'Увімкнути сигнали життя',
  first: 'Підключіть перший детектор',
  intro:
    'Детектори AntiHunter слухають Wi-Fi, Bluetooth і дрони. Використовуйте їх лише для об’єктів і пристроїв, якими володієте або за якими маєте дозвіл стежити.',
  wire: 'З’єднайте детектор із радіо Meshtastic',
  wireHint:
    'Налаштуйте послідовний модуль цього радіо на TEXTMSG, 115200 бод. Задайте каналу власний ключ: кожен, хто його має, може керувати детектором.',
  link: 'Дайте шлюзу чути цей канал',
  linkHint:
    'Підключіть радіо з тим самим каналом або скористайтеся вузлом Meshtastic, що публікує до брокера.',
  wake: 'Увімкніть детектор',
  wakeHint: 'Він з’явиться тут із першим повідомленням. Уже ввімкнений відповість на запит.',
};
