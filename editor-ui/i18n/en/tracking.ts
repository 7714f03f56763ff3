export const tracking = {
  title: 'tracking',
} as const;
