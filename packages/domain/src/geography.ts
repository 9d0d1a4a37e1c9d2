export interface Coordinates {
  lat: number;
  lon: number;
}

const EARTH_RADIUS_NM = 3440.065;
const RADIANS = Math.PI / 180;

export function greatCircleNm(a: Coordinates, b: Coordinates): number {
  const north = Math.sin(((b.lat - a.lat) * RADIANS) / 2);
  const east = Math.sin(((b.lon - a.lon) * RADIANS) / 2);
  const haversine = north ** 2 + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * east ** 2;
  return 2 * EARTH_RADIUS_NM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** How far along from `start` to `end` a point lies, from 0 to 1, however far it is off the direct line. */
export function shareOfWay(start: Coordinates, point: Coordinates, end: Coordinates): number {
  const behindNm = greatCircleNm(start, point);
  return behindNm === 0 ? 0 : behindNm / (behindNm + greatCircleNm(point, end));
}
