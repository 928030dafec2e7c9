/**
 * Outlines around a centre. The first marker, a circle, has none.
 * @type {Point[][]}
 */
const markerShapes = [
  [],
  [
    [-4, -4],
    [4, -4],
    [4, 4],
    [-4, 4],
  ],
  [
    [0, -5.5],
    [5, 4],
    [-5, 4],
  ],
  [
    [0, -5.5],
    [5.5, 0],
    [0, 5.5],
    [-5.5, 0],
  ],
  [
    [0, 5.5],
    [5, -4],
    [-5, -4],
  ],
];

/**
 * Series differ in shape too, for print in grey.
 * @param {Surface} surface
 * @param {Point} at
 * @param {number} series
 * @param {string} fill
 */
export function drawMarker(surface, [x, y], series, fill) {
  const shape = markerShapes[series % markerShapes.length];
  const style = { fill, stroke: surface.theme.paper, width: 0.75 };
  if (shape.length === 0) surface.circle([x, y], 4.5, style);
  else
    surface.path(
      shape.map(([right, down]) => [x + right, y + down]),
      style,
    );
}
