export const commissioning = {
  title: 'commissioning',
} as const;
