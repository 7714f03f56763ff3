import type { Translation } from '../catalogue.js';
import type { events as english } from '../en/events.js';

export const events: Translation<typeof english> = {
  'vibration.detected': 'Вібрація',
  'vibration.setup': 'Рух під час встановлення',
  'tamper.detected': 'Втручання',
  'tamper.cancelled': 'Відлік до стирання скасовано',
  'erase.requested': 'Видано код стирання',
  'erase.executing': 'Стирання',
  'erase.complete': 'Стерто',
  'setup.started': 'Автостирання готується',
  'setup.complete': 'Автостирання ввімкнено',
  'attack.deauth': 'Атака деавтентифікації',
  'attack.disassoc': 'Атака роз’єднання',
  'anomaly.new': 'Новий пристрій',
  'anomaly.return': 'Пристрій повернувся',
  'anomaly.rssi': 'Сигнал змінився',
  'anomaly.gone': 'Пристрій зник',
  'identity.linked': 'Адреси пов’язано з одним пристроєм',
  'detector.started': 'Запущено',
  'gps.locked': 'Є сигнал GPS',
  'gps.lost': 'Сигнал GPS втрачено',
  'scan.done': 'Сканування завершено',
  'observer.status': 'Стан спостерігача',
  'drone.detected': 'Виявлено дрон',
  'drone.lost': 'Дрон зник',
  'triangulation.result': 'Власна оцінка детекторів',
};
