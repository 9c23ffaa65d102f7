// What each type of panel needs in its frames in order to draw. Each check yields what is missing.

import { matches } from './grafana.mjs';

/** A small laptop's dashboard, in pixels. */
const COLUMN = 1200 / 24;
const ROW = 38;
const PANEL_HEADER = 56;

const field = (frame, name) => frame?.fields.find((one) => one.name.toLowerCase() === name);
const hasNumber = ({ type, values }) => type === 'number' && values.some(Number.isFinite);
const extent = (values) => Math.max(...values) - Math.min(...values);

function* series(panel, frames) {
  for (const { refId } of panel.targets) {
    if (!frames.some((frame) => frame.refId === refId && frame.fields.some(hasNumber))) {
      yield `a number from query ${refId}`;
    }
  }
}

function* table(panel, frames, names) {
  if (frames.length !== 1 || frames[0].length === 0) {
    yield 'one frame with rows';
    return;
  }
  const renamed = (panel.transformations ?? []).flatMap(({ options }) => Object.values(options.renameByName ?? {}));
  const sorted = (panel.options.sortBy ?? []).map(({ displayName }) => displayName);
  yield* [...renamed, ...sorted].filter((name) => !names.includes(name)).map((name) => `the column ${name}`);
  // The columns of a matrix are named by the data.
  const matrix = panel.transformations?.some(({ id }) => id === 'groupingToMatrix');
  yield* names.filter((name) => !matrix && !renamed.includes(name)).map((name) => `a heading for ${name}`);
  yield* frames[0].fields.filter(({ values }) => values.includes(undefined)).map(({ name }) => `${name} in every row`);
}

function* xychart(panel, frames) {
  for (const { frame: choice, x, y, size } of panel.options.series) {
    const frame = frames[choice.matcher.options];
    for (const { matcher } of [x, y, size].filter(Boolean)) {
      if (!frame?.fields.some((one) => hasNumber(one) && matches(matcher, one, frame, frames))) {
        yield `numbers in ${matcher.options}`;
      }
    }
  }
}

function* nodeGraph({ gridPos }, frames) {
  const [nodes, edges] = ['nodes', 'edges'].map((id) => frames.find(({ refId }) => refId === id));
  const numbers = ['fixedx', 'fixedy', 'noderadius', 'mainstat'];
  const missing = numbers.filter((name) => !field(nodes, name)?.values.every(Number.isFinite));
  if (missing.length > 0 || !field(nodes, 'id')) {
    yield `an id and numbers in ${missing} for every node`;
    return;
  }
  const ids = new Set(field(nodes, 'id').values);
  if (ids.size !== nodes.length) {
    yield 'an id of its own for every node';
  }
  const linked = (end) => field(edges, end)?.values.every((id) => ids.has(id));
  if (edges.length > 0 && !(field(edges, 'id') && linked('source') && linked('target'))) {
    yield 'an id and two nodes for every edge';
  }
  const [xs, ys, [radius]] = numbers.map((name) => field(nodes, name).values);
  if (extent(xs) + 2 * radius > gridPos.w * COLUMN || extent(ys) + 2 * radius > gridPos.h * ROW - PANEL_HEADER) {
    yield 'room for all nodes';
  }
  if (xs.some((x, i) => xs.some((other, j) => j < i && Math.hypot(x - other, ys[i] - ys[j]) < 2 * radius))) {
    yield 'nodes that do not overlap';
  }
}

const BY_TYPE = { stat: series, bargauge: series, timeseries: series, 'state-timeline': series, table, xychart, nodeGraph };

export function missing(panel, frames, names) {
  const check = BY_TYPE[panel.type];
  return check ? [...check(panel, frames, names)] : [`a check of the type ${panel.type} in needs.mjs`];
}
