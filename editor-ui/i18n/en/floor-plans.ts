export const floorPlans = {
  title: 'floorPlans',
} as const;
