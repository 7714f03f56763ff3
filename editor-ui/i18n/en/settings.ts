export const settings = {
  title: 'Settings',
  'tab.users': 'Users',
  'tab.sign-in': 'Sign-in',
  'tab.tokens': 'Tokens',
  'tab.broker': 'Broker',
  'tab.firewall': 'Firewall',
  'tab.public-view': 'Public view',
  'tab.modules': 'Modules',
  'tab.audit': 'Audit log',
};
