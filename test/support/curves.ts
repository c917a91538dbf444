/** The largest distance from the published points to our polyline, each axis scaled by the published range. */
export function distanceToCurve(published, ours) {
  const ranges = [0, 1].map((axis) => {
    const values = [0, ...published.map((point) => point[axis])];
    return Math.max(...values) - Math.min(...values);
  });
  const scaled = (point) => [point[0] / ranges[0], point[1] / ranges[1]];
  const line = ours.map(scaled);
  const toSegment = ([x, y], [x0, y0], [x1, y1]) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1);
    const t = Math.min(1, Math.max(0, along));
    return Math.hypot(x - x0 - t * (x1 - x0), y - y0 - t * (y1 - y0));
  };
  return Math.max(
    ...published
      .map(scaled)
      .map((point) => Math.min(...line.slice(1).map((end, k) => toSegment(point, line[k], end)))),
  );
}
