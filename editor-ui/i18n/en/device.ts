export const device = {
  saved: 'Changes saved',
  deleted: 'Device deleted',
} as const;
