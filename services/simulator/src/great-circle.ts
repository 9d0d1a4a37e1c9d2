export interface Point {
  lat: number;
  lon: number;
}

const EARTH_RADIUS_NM = 3440.065;
const RADIANS = Math.PI / 180;

export function greatCircleNm(from: Point, to: Point): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS) / 2) ** 2;
  const east = Math.sin(((to.lon - from.lon) * RADIANS) / 2) ** 2;
  const haversine = north + Math.cos(from.lat * RADIANS) * Math.cos(to.lat * RADIANS) * east;
  return 2 * EARTH_RADIUS_NM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** The course on setting out, in degrees from north. */
export function courseDegrees(from: Point, to: Point): number {
  const fromLat = from.lat * RADIANS;
  const toLat = to.lat * RADIANS;
  const lonChange = (to.lon - from.lon) * RADIANS;
  const east = Math.sin(lonChange) * Math.cos(toLat);
  const north =
    Math.cos(fromLat) * Math.sin(toLat) - Math.sin(fromLat) * Math.cos(toLat) * Math.cos(lonChange);
  return (Math.atan2(east, north) / RADIANS + 360) % 360;
}

/** The point at a share, from 0 to 1, of the way. */
export function pointAlong(from: Point, to: Point, share: number): Point {
  const arc = (share * greatCircleNm(from, to)) / EARTH_RADIUS_NM;
  const course = courseDegrees(from, to) * RADIANS;
  const fromLat = from.lat * RADIANS;
  const sinLat = Math.sin(fromLat) * Math.cos(arc) + Math.cos(fromLat) * Math.sin(arc) * Math.cos(course);
  const lonChange = Math.atan2(
    Math.sin(course) * Math.sin(arc) * Math.cos(fromLat),
    Math.cos(arc) - Math.sin(fromLat) * sinLat,
  );
  return { lat: Math.asin(sinLat) / RADIANS, lon: ((from.lon + lonChange / RADIANS + 540) % 360) - 180 };
}
