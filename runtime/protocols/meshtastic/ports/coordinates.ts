export const UNITS_PER_DEGREE = 1e7;

interface Located {
  latitude_i?: number;
  longitude_i?: number;
}

/** None when both are 0, which means no fix, or when one is out of range. One zero alone is a place. */
export function coordinatesOf({
  latitude_i = 0,
  longitude_i = 0,
}: Located): { lat: number; lon: number } | undefined {
  const lat = latitude_i / UNITS_PER_DEGREE;
  const lon = longitude_i / UNITS_PER_DEGREE;
  return (lat !== 0 || lon !== 0) && Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : undefined;
}
