import type { Translation } from '../catalogue.js';
import type { overview as english } from '../en/overview.js';

export const overview: Translation<typeof english> = {
  connect: 'Підключити пристрій',
  devices: 'Пристрої',
  onlineCount: 'На зв’язку: {count}',
  rate: 'Пакетів за хвилину',
  framesTotal: {
    one: 'Усього {count} пакет',
    few: 'Усього {count} пакети',
    many: 'Усього {count} пакетів',
    other: 'Усього {count} пакети',
  },
  observations: 'Спостереження',
  duplicates: {
    one: 'Відсіяно {count} повтор',
    few: 'Відсіяно {count} повтори',
    many: 'Відсіяно {count} повторів',
    other: 'Відсіяно {count} повтори',
  },
  storage: 'Сховище',
  storageLimits: 'із {limit}; історія за {history}',

  traffic: 'Трафік',
  trafficSummary: {
    one: '{count} пакет за останню годину',
    few: '{count} пакети за останню годину',
    many: '{count} пакетів за останню годину',
    other: '{count} пакети за останню годину',
  },
  trafficBar: {
    one: '{time}: {count} пакет',
    few: '{time}: {count} пакети',
    many: '{time}: {count} пакетів',
    other: '{time}: {count} пакети',
  },
  byStatus: 'Пристрої за станом',

  sources: 'Джерела',
  noSources: 'Жодне джерело не працює',
  noSourcesHint: 'Запустіть шлюз із параметром --radio або додайте вхідний вузол у редакторі потоків.',
  'radio.meshtastic': 'Радіо Meshtastic',
  'radio.meshcore': 'Радіо MeshCore',
  'radio.text': 'Рядки тексту',
  'source.connecting': 'З’єднується',
  'source.connected': 'З’єднано',
  'source.silent': 'Мовчить',
  'source.disconnected': 'Від’єднано',
  lastPacket: 'Останній пакет',
  noPackets: 'Пакетів ще не було',
  perMinute: '{count}/хв',

  problems: 'Проблеми',
  noProblems: 'Усе прочитано',
  noProblemsHint: 'Жоден пакет не відхилено, не пропущено й не втрачено.',
};
