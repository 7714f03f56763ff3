export const survey = {
  title: 'survey',
} as const;
