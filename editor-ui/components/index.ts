/** Importing this defines the common elements. The map and the chart are heavy, and are imported on their own. */
import './age.js';
import './badge.js';
import './button.js';
import './card.js';
import './confirm.js';
import './drawer.js';
import './empty-state.js';
import './icon.js';
import './input.js';
import './load-error.js';
import './logo.js';
import './modal.js';
import './notice.js';
import './page-header.js';
import './section.js';
import './segmented.js';
import './select.js';
import './spinner.js';
import './switch.js';

export { now, renderEvery } from './clock.js';
export { emit } from './events.js';
export type { IconName } from './icons.js';
export { listenToWindow } from './listen.js';
export type { Option } from './select.js';
export { baseStyles, dataStyles, type Tone, toneStyles } from './styles.js';
