export const firewall = {
  title: 'Firewall',
};
