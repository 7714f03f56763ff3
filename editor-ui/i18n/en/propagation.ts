export const propagation = {
  title: 'Coverage',
};
