/** How far each pixel lies from the nearest one with another id, by a chamfer transform in two sweeps. 0 is no id. */
export function clearances(ids: Int32Array, width: number): Float32Array {
  const room = new Float32Array(ids.length);
  const from = (i: number, other: number, step: number): number =>
    ids[other] === ids[i] ? room[other] + step : step;
  const nearest = (i: number, sense: number): number =>
    Math.min(
      from(i, i - sense, 1),
      from(i, i - sense * width, 1),
      from(i, i - sense * width - 1, Math.SQRT2),
      from(i, i - sense * width + 1, Math.SQRT2),
    );
  for (let i = 0; i < ids.length; i++) if (ids[i] !== 0) room[i] = nearest(i, 1);
  for (let i = ids.length - 1; i >= 0; i--) if (ids[i] !== 0) room[i] = Math.min(room[i], nearest(i, -1));
  return room;
}
