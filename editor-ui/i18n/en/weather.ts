export const weather = {
  title: 'Weather',
};
