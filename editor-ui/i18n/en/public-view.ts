export const publicView = {
  title: 'Public view',
};
