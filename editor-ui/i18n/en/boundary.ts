export const boundary = {
  radiusKm: 'Radius, km',
  import: 'Import a polygon file',
  remove: 'Remove the boundary',
  tooLarge: 'The file is larger than 1 MB.',
  notJson: 'The file is not JSON: {cause}',
  noPoints: 'The file has no list of “points”.',
  fewPoints: 'A polygon needs three different points.',
  badPoint: 'Point {number} is not a latitude and a longitude, in that order.',
};
