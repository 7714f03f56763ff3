import type { Translation } from '../catalogue.js';
import type { connect as english } from '../en/connect.js';

export const connect: Translation<typeof english> = {
  first: 'Підключіть перший пристрій',
  intro: 'Пристрої надсилають дані на брокер MQTT і з’являються тут із першим пакетом.',
  try: 'Спробуйте зараз',
  tryHint: 'Виконайте це на комп’ютері шлюзу — з’явиться датчик «hello».',
  network: 'Відкрийте доступ із мережі',
  networkHint:
    'Вбудований брокер приймає клієнтів з інших комп’ютерів, лише якщо шлюз запущено з такими параметрами:',
  setUp: 'Налаштуйте пристрій',
  kind: 'Тип пристрою',
  esp32: 'Датчик ESP32',
  gatewayAddress: '<адреса шлюзу>',
  tcpPort: '<його порт для MQTT через TCP>',
  address: 'Адреса брокера',
  login: 'Ім’я користувача й пароль',
  loginValue: 'Ті, що задано для брокера',
  on: 'Увімкнено',
  module: 'Модуль MQTT',
  rootTopic: 'Кореневий топік',
  uplink: 'Uplink у кожному каналі',
  keys: 'Приватні канали',
  keysValue: 'Додайте їхні ключі у вузол Meshtastic у редакторі потоків',
  telemetryTopic: 'Топік телеметрії',
  inventoryTopic: 'Топік опису пристрою',
  payload: 'Формат',
  payloadValue: 'CBOR або JSON, як у першому кроці',
};
