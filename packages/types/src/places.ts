/*
 * Distances on the globe. A place is a point on a sphere of radius 1, and two places are compared by the straight
 * line between their points, which grows with the great-circle distance. That has no seam at the date line or the
 * poles. It also takes only sums and products, which every database rounds alike.
 */

/** The value of a `location` field, in degrees. */
export type Point = { lat: number; lng: number };

/** All places within a great-circle distance of a point. */
export type Circle = Point & { km: number };

/** A point's coordinates on the sphere: towards the north pole, towards 0° 0°, and towards 0° 90° east. */
export type Coordinates = readonly [number, number, number];

const EARTH_RADIUS_KM = 6371.0088;

/** Far more than rounding can lose, and less than a millimetre. */
const SLACK = 1e-10;

/** The hidden `float` columns with the coordinates of a location column. A driver may use them, or work them out. */
export function coordinateColumns(column: string): readonly [string, string, string] {
  return [`_z_${column}`, `_x_${column}`, `_y_${column}`];
}

export function coordinatesOf({ lat, lng }: Point): Coordinates {
  const [north, east] = [(lat * Math.PI) / 180, (lng * Math.PI) / 180];
  // Rounded, so that all spellings of a pole are one point, and no square is too small for PostgreSQL.
  const round = (value: number): number => Math.round(value * 1e14) / 1e14 + 0;
  return [
    round(Math.sin(north)),
    round(Math.cos(north) * Math.cos(east)),
    round(Math.cos(north) * Math.sin(east)),
  ];
}

/** The square of the straight line between two points. */
export function separation([a, b, c]: Coordinates, [d, e, f]: Coordinates): number {
  return (a - d) * (a - d) + (b - e) * (b - e) + (c - f) * (c - f);
}

/** As an angle at the centre of the globe. */
function radiusOf({ km }: Circle): number {
  return Math.min(km / EARTH_RADIUS_KM, Math.PI);
}

/** The largest `separation` from a circle's centre that is still inside it. */
export function reachOf(circle: Circle): number {
  return (2 * Math.sin(radiusOf(circle) / 2) + SLACK / 100) ** 2;
}

/** The range of one coordinate within a circle, by which an index can narrow the search. */
export function extentOf(circle: Circle, axis: number): readonly [least: number, most: number] {
  const coordinates = coordinatesOf(circle);
  const across = Math.hypot(...coordinates.filter((_, at) => at !== axis));
  const fromAxis = Math.atan2(across, coordinates[axis] ?? 0);
  const radius = radiusOf(circle);
  return [
    Math.cos(Math.min(fromAxis + radius, Math.PI)) - SLACK,
    Math.cos(Math.max(fromAxis - radius, 0)) + SLACK,
  ];
}
