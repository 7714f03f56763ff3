export const advice = {
  title: 'advice',
} as const;
