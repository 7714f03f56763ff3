import type { Translation } from '../catalogue.js';
import type { weather as english } from '../en/weather.js';

export const weather: Translation<typeof english> = {
  radar: 'Радар опадів',
  wind: 'Вітер',
  notSetUp: 'Адміністратор вмикає це в редакторі потоків, у налаштуваннях Site.',
  liveOnly: 'Лише на мапі наживо',
  nothingYet: 'Даних ще немає',
  frameAge: 'Останній кадр: {age}',
  oldFrame: 'Кадр радара застарів: {age}.',
  tooClose: 'Віддаліть мапу, щоб побачити радар опадів.',
  windAge: 'Стрілки летять за вітром. Оновлено: {age}',
  windFrom: 'Вітер {speed} з напрямку {degrees}°',
  off: '{layer}: сервіс вимкнено на цьому об’єкті.',
  rate_limited: '{layer}: вичерпано ліміт запитів до сервісу. Шар оновиться сам.',
  unavailable: '{layer}: не вдалося оновити. {cause}',
  no_data: '{layer}: сервіс не має даних для всієї цієї ділянки або її частини.',
};
