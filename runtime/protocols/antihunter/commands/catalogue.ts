import type { DetectorCommand } from './definition.js';
import { ERASING } from './erasing.js';
import { SCANS } from './scans.js';
import { QUERIES, SETTINGS } from './settings.js';

export const DETECTOR_COMMANDS: DetectorCommand[] = [...QUERIES, ...SCANS, ...SETTINGS, ...ERASING];
