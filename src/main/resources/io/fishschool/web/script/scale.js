// A scale for convergence. It is logarithmic in the distance from an anchor and linear close to
// it, so it takes any sign and any number of orders of magnitude. With the best value as anchor,
// the step from -6961.80 to -6961.81 is as plain to see as that from 1e6 to 1e3.

import { tick } from './format.js';

/** Closer than this share of the anchor, labels would need too many digits. */
const FINEST = 1e-6;

/** Enough for one tick beside the anchor's. */
const LEAST_RANGE = 0.45;

/** The distance from the anchor that a share of the other values lie within; Infinity if there are none. */
export function distance(values, anchor, share) {
  const all = values.map((value) => Math.abs(value - anchor)).filter((it) => it > 0 && it < Infinity);
  return all.sort((a, b) => a - b)[Math.floor(share * all.length)] ?? Infinity;
}

/** Heights are in decades, with the anchor at 0. Within `linear` of the anchor nothing is stretched. */
export function stretched(values, anchor, linear) {
  // An anchor near 0 needs room too, or the fall from 1 to 1e-30 would be one small step.
  const nearest = Math.min(linear, Math.abs(anchor) || Infinity);
  const least = Number.isFinite(nearest) ? nearest : 1;
  const finest = Math.floor(Math.log10(Math.max(least, Math.abs(anchor) * FINEST, 1e-300)));
  const unit = 10 ** finest;
  const height = (value) => {
    if (!Number.isFinite(value)) return null;
    const gap = value / 2 - anchor / 2;
    // A difference of logarithms, since the ratio of the two may be past the largest double.
    return Math.sign(gap) * (Math.log10(Math.abs(gap) + unit / 2) - Math.log10(unit / 2));
  };
  const heights = values.map(height).filter((it) => it !== null);
  const [bottom, top] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const range = [bottom, Math.max(top, bottom + LEAST_RANGE)];

  /** Round values, at most about so many, as `{ at, label }`. */
  const ticks = (most) => {
    const room = (range[1] - range[0]) / most;
    const stride = Math.max(1, Math.ceil(room));
    const found = [{ at: 0, label: tick(anchor, Math.min(10 * unit, Math.abs(anchor) / 100 || unit)) }];
    for (const side of [-1, 1]) {
      let last = 0;
      for (let decade = Math.ceil(finest / stride) * stride; decade <= 308; decade += stride) {
        const step = 10 ** decade;
        const value = (Math.round(anchor / step) + side) * step;
        const at = height(value);
        if (at === null || at < range[0] || at > range[1]) break;
        if (Math.abs(at - last) >= 0.7 * room) {
          found.push({ at, label: tick(value, step) });
          last = at;
        }
      }
    }
    return found.sort((a, b) => a.at - b.at);
  };
  return { height, range, ticks };
}

/** Round values from `lower` to `upper`, about so many, as `{ at, label }`. */
export function evenTicks(lower, upper, about) {
  const ideal = (upper - lower) / Math.max(1, about);
  const power = 10 ** Math.floor(Math.log10(ideal));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power * 1.3 >= ideal);
  if (!(step > 0)) return [];
  const first = Math.ceil(lower / step);
  return Array.from({ length: Math.floor(upper / step) - first + 1 }, (_, i) => (first + i) * step)
    .map((at) => ({ at, label: tick(at, step) }));
}
