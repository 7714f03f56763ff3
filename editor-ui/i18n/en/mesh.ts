export const mesh = {
  title: 'Mesh',
};
