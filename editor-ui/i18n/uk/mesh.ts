import type { Translation } from '../catalogue.js';
import type { mesh as english } from '../en/mesh.js';

export const mesh: Translation<typeof english> = {
  title: 'Меш-мережа',
};
