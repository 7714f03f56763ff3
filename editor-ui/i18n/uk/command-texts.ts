import { DETECTOR_COMMAND_TEXTS } from './detector-command-texts.js';

/** What protocols say of their commands, by its English. Whatever is not here is shown as the protocol gave it. */
export const COMMAND_TEXTS = new Map(
  Object.entries({
    ...DETECTOR_COMMAND_TEXTS,
    // Smart home
    Toggle: 'Перемкнути',
    'Switches it off if it is on, and on if it is off.': 'Вимикає, якщо ввімкнено, і вмикає, якщо вимкнено.',
    'Turn on': 'Увімкнути',
    'Switches it on.': 'Вмикає пристрій.',
    'Turn off': 'Вимкнути',
    'Switches it off.': 'Вимикає пристрій.',
    'Set the brightness': 'Задати яскравість',
    'For a light that can be dimmed.': 'Для світильника з регульованою яскравістю.',
    'Brightness (%)': 'Яскравість (%)',
    'The device restarts.': 'Пристрій перезапуститься.',
    'Update the firmware': 'Оновити прошивку',
    'The device fetches an image, installs it and restarts.':
      'Пристрій завантажить образ, установить його й перезапуститься.',
    'Address of the image': 'Адреса образу',
    'Factory reset': 'Скинути до заводських налаштувань',
    'The device forgets its Wi-Fi and this station, and must be added again.':
      'Пристрій забуде Wi-Fi і цю станцію, і його доведеться додати знову.',
    'Another action': 'Інша дія',
    "Any action that the device's firmware knows.": 'Будь-яка дія, яку знає прошивка пристрою.',
    Action: 'Дія',
    Parameters: 'Параметри',

    // CBOR sensors
    'Read now': 'Зчитати зараз',
    'The node reports its values at once.': 'Вузол одразу надішле свої значення.',
    Sensor: 'Датчик',
    'One sensor of the node, by its id': 'Один датчик вузла, за ідентифікатором',
    Group: 'Група',
    'When sent to everyone; by default all': 'Для надсилання всім; типово all',
    'Set the period': 'Задати період',
    'How often the node reports, until it next restarts.':
      'Як часто вузол звітує, до наступного перезапуску.',
    'Period (ms)': 'Період (мс)',
    'Set the config': 'Задати конфігурацію',
    "Replaces the node's sensors and settings. The Commissioning page builds one step by step.":
      'Замінює датчики й налаштування вузла. Майстер допоможе скласти її крок за кроком.',
    Reboot: 'Перезапустити',
    'The node restarts.': 'Вузол перезапуститься.',

    // MeshCore
    'Send a message': 'Надіслати повідомлення',
    'Sends a direct message to a contact, and repeats it until it is acknowledged.':
      'Надсилає контакту особисте повідомлення й повторює його до підтвердження.',
    Message: 'Повідомлення',
    'Send to a channel': 'Надіслати в канал',
    "Sends a message to a channel, under the radio's name. Nobody acknowledges it.":
      'Надсилає повідомлення в канал від імені радіомодуля. Його ніхто не підтверджує.',
    Channel: 'Канал',
    'Its number on the radio': 'Його номер у радіомодулі',
    "The radio's name counts towards the limit": 'Назва радіомодуля теж входить до обмеження',
    'Request telemetry': 'Запитати телеметрію',
    'Asks a contact, or the radio itself, for its battery, sensors and position.':
      'Запитує в контакту або в самого радіомодуля заряд, показники датчиків і позицію.',
    Password: 'Пароль',
    'Logs in first. If empty, a stored password is used':
      'Спершу виконує вхід. Якщо порожньо, береться збережений пароль',
    'Log in': 'Увійти',
    'Logs in to a repeater or a room server.': 'Вхід на ретранслятор або сервер кімнати.',
    'If empty, a stored password is used, or else none':
      'Якщо порожньо, береться збережений пароль, а без нього — жодного',
    'Log off': 'Вийти',
    'Stops the radio from keeping its login to a server alive.':
      'Радіомодуль припиняє підтримувати сеанс із сервером.',
    'Trace a path': 'Простежити шлях',
    'Sends a packet through the given repeaters, and reports the signal at each.':
      'Надсилає пакет через задані ретранслятори й повідомляє сигнал на кожному.',
    Path: 'Шлях',
    "The start of each repeater's key, there and back": 'Початок ключа кожного ретранслятора, туди й назад',
    Tag: 'Мітка',
    'Random if empty': 'Якщо порожньо, випадкова',
    'Authentication code': 'Код автентифікації',
    Flags: 'Прапорці',
    'Follow from the path if empty': 'Якщо порожньо, визначаються за шляхом',
    'Send an advert': 'Оголосити про себе',
    "Announces the radio's name and key, so that others can add it as a contact.":
      'Оголошує назву та ключ радіомодуля, щоб інші могли додати його до контактів.',
    Flood: 'По всій мережі',
    'Repeaters pass it on': 'Ретранслятори передають його далі',
    'Rename the radio': 'Перейменувати радіомодуль',
    'Sets the name in its adverts and channel messages.':
      'Задає назву в його оголошеннях і повідомленнях у каналах.',
    Name: 'Назва',
    "Read the radio's battery": 'Зчитати заряд радіомодуля',
    'Reads its voltage, and how much of its storage is used.': 'Зчитує напругу та обсяг зайнятої пам’яті.',
    "Read the radio's model": 'Зчитати модель радіомодуля',
    'Reads its model, firmware and limits.': 'Зчитує модель, прошивку та обмеження.',

    // Meshtastic
    'Send a text': 'Надіслати текст',
    'Writes to one device, or to everyone on a channel.': 'Пише одному пристрою або всім у каналі.',
    Text: 'Текст',
    'To one device, up to 220 bytes': 'Одному пристрою — до 220 байтів',
    'Its name. Blank for the main channel': 'Його назва. Якщо не задано, основний канал',
    'Send a position': 'Надіслати позицію',
    'Announces where the sending radio is. To mark some other place, send a waypoint.':
      'Оголошує, де перебуває радіомодуль. Щоб позначити інше місце, надішліть точку.',
    Latitude: 'Широта',
    Longitude: 'Довгота',
    'Altitude (m)': 'Висота (м)',
    'Send a waypoint': 'Надіслати точку',
    "Puts a named place on others' maps, changes it or removes it.":
      'Додає назване місце на мапи інших, змінює або прибирає його.',
    Description: 'Опис',
    Icon: 'Значок',
    'One emoji': 'Один емодзі',
    'Lasts (hours)': 'Діє (годин)',
    'Blank for ever; 0 removes it': 'Порожньо — назавжди; 0 прибирає її',
    Number: 'Номер',
    'Send the same number again to change or remove it':
      'Надішліть той самий номер, щоб змінити або прибрати її',
    'Send data': 'Надіслати дані',
    'Sends bytes on a private port, for firmware or software of your own.':
      'Надсилає байти на приватний порт, для вашої власної прошивки чи програми.',
    'Bytes (hex)': 'Байти (hex)',
    Port: 'Порт',
    'Ask for its position': 'Запитати позицію',
    'The device answers if it has a position and shares it on the channel.':
      'Пристрій відповість, якщо має позицію та ділиться нею в каналі.',
    'Ask for readings': 'Запитати показники',
    'Asks for its battery and airtime, or for what its sensors measure.':
      'Запитує заряд і ефірний час або те, що вимірюють його датчики.',
    Readings: 'Показники',
    Device: 'Пристрій',
    Environment: 'Довкілля',
    'Air quality': 'Якість повітря',
    Power: 'Живлення',
    'Local stats': 'Статистика вузла',
    'Ask who it is': 'Запитати, хто це',
    'Exchanges names and public keys with the device.':
      'Обмінюється з пристроєм назвами та відкритими ключами.',
    'Trace the route': 'Простежити маршрут',
    'Finds the relays on the way to the device and back, with the signal of each hop.':
      'Знаходить ретранслятори на шляху до пристрою й назад, із сигналом на кожному переході.',

    // Progress and answers
    Delivered: 'Доставлено',
    'No answer came in time': 'Відповідь не надійшла вчасно',
    'No answer; it will be tried again': 'Відповіді немає; буде ще одна спроба',
    'Waiting for the acknowledgement': 'Очікує підтвердження',
    'Waiting for telemetry': 'Очікує телеметрію',
    'Waiting for the trace to come back': 'Очікує повернення пакета',
    'Logged in': 'Вхід виконано',
    'Logged in as administrator': 'Вхід виконано як адміністратор',
    'The login was refused': 'У вході відмовлено',
    'The device got the request': 'Пристрій отримав запит',
    'Another node was heard passing it on': 'Чути, як інший вузол передав його далі',
    'A relay passed it on; the device has not confirmed it':
      'Ретранслятор передав його далі; пристрій ще не підтвердив',
    'The radio sent it three times and heard nobody take it':
      'Радіомодуль надіслав його тричі, але ніхто не відгукнувся',
    'The gateway restarted before an answer came': 'Шлюз перезапустився раніше, ніж надійшла відповідь',
    'Direct, with no relay': 'Напряму, без ретрансляторів',
    'Route there': 'Маршрут туди',
    'Route back': 'Маршрут назад',
    'Accuracy (m)': 'Точність (м)',
    'Round trip (ms)': 'Туди й назад (мс)',
    'SNR (dB)': 'SNR (дБ)',
    'Storage used (kB)': 'Зайнято пам’яті (кБ)',
    'Storage size (kB)': 'Обсяг пам’яті (кБ)',
    'Result code': 'Код результату',
    Result: 'Результат',
    'Message id': 'Ідентифікатор повідомлення',
    'Config in use': 'Чинна конфігурація',
    Role: 'Роль',
    Model: 'Модель',
  }),
);
