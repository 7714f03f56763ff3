export const perimeter = {
  title: 'Perimeter',
  'tab.detectors': 'Detectors',
  'tab.inventory': 'Inventory',
  'tab.targets': 'Targets',
  'tab.drones': 'Drones',
} as const;
