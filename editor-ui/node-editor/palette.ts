/** What our nodes share in the palette. The colour tells a node's job. */
export const COLOURS = {
  link: '#9fd3c7',
  protocol: '#c5dd8f',
  store: '#a9c8ee',
  feature: '#f3c98b',
};
