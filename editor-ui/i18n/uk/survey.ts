import type { Translation } from '../catalogue.js';
import type { survey as english } from '../en/survey.js';

export const survey: Translation<typeof english> = {
  title: 'survey',
};
