// The part of the plane in view. It is a square in shares of each variable's range, so that the
// landscape keeps its shape at any zoom.

/** The whole range, with room for a fish on its edge. */
export const WHOLE = { x: 0.5, y: 0.5, size: 1.06 };

const ROOM_AROUND_SCHOOL = 1.45;
const FARTHEST_BEST = 3;

/** The view holds still until the school has shrunk to this share of it. */
const LOOSEST_FIT = 0.55;

export function contains(outer, inner) {
  const spare = (outer.size - inner.size) / 2 + 1e-3 * inner.size;
  return Math.abs(outer.x - inner.x) <= spare && Math.abs(outer.y - inner.y) <= spare;
}

/** The square of this size nearest to the centre that stays within the bounds. */
export function within(bounds, { x, y, size }) {
  const fitted = Math.min(bounds.size, size);
  const spare = (bounds.size - fitted) / 2;
  const clamp = (value, middle) => Math.max(middle - spare, Math.min(middle + spare, value));
  return { x: clamp(x, bounds.x), y: clamp(y, bounds.y), size: fitted };
}

function around(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { x: (left + right) / 2, y: (bottom + top) / 2, size: Math.max(right - left, top - bottom) };
}

export class Camera {
  view = { ...WHOLE };
  target = WHOLE;

  /** Aims at the fish, never closer than `smallest`, unless they fit the present aim well. */
  follow(fish, best, smallest) {
    const [school, withBest] = [around(fish), around(best ? [...fish, best] : fish)];
    // After a restart the best point may lie far off, and keeping it in view would hide the school.
    const tight = withBest.size <= FARTHEST_BEST * school.size ? withBest : school;
    const size = Math.min(WHOLE.size, Math.max(smallest, ROOM_AROUND_SCHOOL * tight.size));
    // The room beyond the bounds shrinks with the view, so that it stays the same on screen.
    const ideal = within({ ...WHOLE, size: 1 + size * (1 - 1 / WHOLE.size) }, { ...tight, size });
    const fits = contains(this.target, { ...tight, size: 1.04 * tight.size });
    if (!fits || ideal.size < LOOSEST_FIT * this.target.size) this.target = ideal;
  }

  /** Moves a share of the way to the target, and says whether there is further to go. */
  glide(share) {
    const { view, target } = this;
    const far = Object.keys(view).some((key) => Math.abs(target[key] - view[key]) > 1e-3 * target.size);
    for (const key of Object.keys(view)) {
      view[key] = target[key] - (far ? 1 - share : 0) * (target[key] - view[key]);
    }
    return far;
  }
}
