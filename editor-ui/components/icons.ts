const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const box = (x: number, y: number, width: number, height: number): string =>
  `M${x + 2} ${y}h${width - 4}q2 0 2 2v${height - 4}q0 2-2 2h${4 - width}q-2 0-2-2v${4 - height}q0-2 2-2z`;

const RING = circle(12, 12, 9);

/** Each icon is one stroked path on a 24 by 24 grid. */
export const ICONS = {
  alert: 'M12 4l9 16H3zM12 10.5v4M12 17.2v.01',
  'arrow-left': 'M19 12H5M11 6l-6 6 6 6',
  battery: `${box(3, 7.5, 15.5, 9)}M21 10.5v3M6.5 10.5v3`,
  bell: 'M4.5 17q2-2 2-6.5a5.5 5.5 0 0 1 11 0q0 4.5 2 6.5zM10 20q2 1.5 4 0',
  cards: box(4, 4, 6.5, 6.5) + box(13.5, 4, 6.5, 6.5) + box(4, 13.5, 6.5, 6.5) + box(13.5, 13.5, 6.5, 6.5),
  chart: 'M4 4v16h16M8 15l3.5-5 3.5 3 5-7',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  'check-circle': `${RING}M8.2 12.3l2.6 2.6 5-5.4`,
  'chevron-down': 'M6.5 9.5L12 15l5.5-5.5',
  'chevron-left': 'M14.5 6.5L9 12l5.5 5.5',
  'chevron-right': 'M9.5 6.5L15 12l-5.5 5.5',
  clock: `${RING}M12 7.5V12l3 2`,
  close: 'M6.5 6.5l11 11M17.5 6.5l-11 11',
  'close-circle': `${RING}M9 9l6 6M15 9l-6 6`,
  copy: `${box(9, 9, 11, 11)}M5.5 15Q4 15 4 13V6q0-2 2-2h7q2 0 2 1.5`,
  critical: 'M8.3 3h7.4L21 8.3v7.4L15.7 21H8.3L3 15.7V8.3zM12 7.5V13M12 16.3v.01',
  device: `${box(6, 6, 12, 12)}M10 10h4v4h-4zM9.5 3v3M14.5 3v3M9.5 18v3M14.5 18v3M3 9.5h3M3 14.5h3M18 9.5h3M18 14.5h3`,
  download: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M5 19.5h14',
  edit: 'M4.5 19.5l1-4.5L16 4.5 19.5 8 9 18.5zM13.5 7l3.5 3.5',
  external: 'M14 5h5v5M19 5l-8 8M10 6H7q-2 0-2 2v9q0 2 2 2h9q2 0 2-2v-3',
  eye: `M2.5 12q9.5-13 19 0q-9.5 13-19 0z${circle(12, 12, 2.5)}`,
  fence: 'M5 20V6.5L7.5 4 10 6.5V20zM14 20V6.5L16.5 4 19 6.5V20zM10 10h4M10 16h4M2.5 10H5M2.5 16H5M19 10h2.5M19 16h2.5',
  flow: `${box(3, 4, 8, 6)}${box(13, 14, 8, 6)}M11 7h3q3 0 3 3v4`,
  frame: `M4 9V6q0-2 2-2h3M15 4h3q2 0 2 2v3M20 15v3q0 2-2 2h-3M9 20H6q-2 0-2-2v-3${circle(12, 12, 2)}`,
  hidden: 'M3 10q9 10 18 0M12 15v3.5M7 13.5l-2 3M17 13.5l2 3',
  info: `${RING}M12 11v5M12 8v.01`,
  key: `${circle(8, 15.5, 4)}M11 12.5L19 4.5M16 7.5l3 3`,
  layers: 'M12 4l8.5 5L12 14 3.5 9zM3.5 14.5l8.5 5 8.5-5',
  list: 'M9 6.5h11M9 12h11M9 17.5h11M4.5 6.5v.01M4.5 12v.01M4.5 17.5v.01',
  lock: `${box(5, 10.5, 14, 10)}M8 10.5V8a4 4 0 0 1 8 0v2.5`,
  map: 'M3.5 6.5L9 4.5l6 2 5.5-2v13l-5.5 2-6-2-5.5 2zM9 4.5v13M15 6.5v13',
  mast: 'M8 21l4-11 4 11M9.3 17.5h5.4M8.5 6a5 5 0 0 0 0 6M15.5 6a5 5 0 0 1 0 6M5.3 3.5a9 9 0 0 0 0 11M18.7 3.5a9 9 0 0 1 0 11M12 9v.01',
  message: 'M6 5h12q2 0 2 2v8q0 2-2 2h-7l-4 3.5V17H6q-2 0-2-2V7q0-2 2-2zM8.5 9.5h7M8.5 12.5h4',
  minus: 'M5 12h14',
  'minus-circle': `${RING}M8.5 12h7`,
  monitor: `${box(3, 4.5, 18, 12)}M9 20h6M12 16.5V20`,
  moon: 'M10.5 4a8.2 8.2 0 1 0 9.5 9.5A7 7 0 0 1 10.5 4z',
  more: circle(5.5, 12, 0.8) + circle(12, 12, 0.8) + circle(18.5, 12, 0.8),
  mute: 'M4 9.5h3.5L12 5.5v13l-4.5-4H4zM16 9.5l5 5M21 9.5l-5 5',
  overview: 'M5.5 19a9 9 0 1 1 13 0zM12 14l3.5-5',
  packet: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  pause: 'M9 6v12M15 6v12',
  pin: `M12 21q-7-6.5-7-11a7 7 0 0 1 14 0q0 4.5-7 11z${circle(12, 10, 2.3)}`,
  play: 'M8 5.5v13L18.5 12z',
  plus: 'M12 5v14M5 12h14',
  pulse: 'M3 12h4l3-7 4 14 3-7h4',
  search: `${circle(10.5, 10.5, 6.5)}M15.5 15.5L20 20`,
  'sign-out': 'M10 4.5H7q-2 0-2 2v11q0 2 2 2h3M10 12h10M16 8l4 4-4 4',
  signal: 'M5 19v-2M9.7 19v-6M14.3 19V9M19 19V5',
  sound: 'M4 9.5h3.5L12 5.5v13l-4.5-4H4zM15.5 9a4.2 4.2 0 0 1 0 6M18.3 6.2a8.2 8.2 0 0 1 0 11.6',
  sun: `${circle(12, 12, 3.8)}M12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6L7 7M17 17l1.4 1.4M5.6 18.4L7 17M17 7l1.4-1.4`,
  thermometer: 'M10 13.5V5.5a2 2 0 0 1 4 0v8a4 4 0 1 1-4 0zM12 17v.01',
  trash: 'M4.5 7h15M9.5 7V4.5h5V7M6.5 7l.8 13h9.4l.8-13M10.2 11v5M13.8 11v5',
  upload: 'M12 15V4M7.5 8.5L12 4l4.5 4.5M5 19.5h14',
  water: 'M12 3.5q6 7 6 11a6 6 0 0 1-12 0q0-4 6-11z',
} as const;

export type IconName = keyof typeof ICONS;
