export const data = {
  title: 'data',
} as const;
