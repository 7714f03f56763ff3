export const meshMap = {
  title: 'Routes',
};
