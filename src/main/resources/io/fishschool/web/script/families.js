// Variables and constraints that come in families, which their names show: ship[1,2].

import { element } from './dom.js';
import { number } from './format.js';

const ELEMENT = /^([^[]+)\[(-?\d+(?:,-?\d+)*)\](?: \((?:lower|upper)\))?$/;
const DIGITS = 4;

/** Each `{ name, members, indices }`. What stands alone has one member, and no indices. */
export function groups(items) {
  const found = [];
  for (const item of items) {
    const [, name = item.name, text] = ELEMENT.exec(item.name) ?? [];
    const indices = text?.split(',') ?? [];
    const last = found.at(-1);
    if (last?.name !== name || last.indices[0].length !== indices.length) found.push({ name, members: [], indices: [] });
    found.at(-1).members.push(item);
    found.at(-1).indices.push(indices);
  }
  return found;
}

export const isFamily = ({ indices }) => indices[0].length > 0;

/** Such as "1000" or "2 × 3". */
export const size = ({ indices }) =>
  indices[0].map((_, k) => new Set(indices.map((at) => at[k])).size).join(' × ');

/** A zero is faint, so that the rest stands out. */
function cell(tag, variable, value, ...before) {
  const whole = variable.choices || (Number.isInteger(value) && Math.abs(value) < 1e9);
  return element(tag, { title: `${variable.name} = ${value}`, className: value === 0 ? 'zero' : '' },
    ...before, whole ? String(value) : number(value, DIGITS));
}

const label = (scope, text) => element('th', { scope }, text);

/** The first so many elements, as a list, or as a table whose columns are the last index. */
export function elements({ members, indices }, x, most) {
  const shown = members.slice(0, most);
  if (indices[0].length === 1) {
    return element('ol', { className: 'family' },
      ...shown.map((it, k) => cell('li', it, x[it.name], element('small', {}, indices[k][0]))));
  }
  const rows = new Map();
  shown.forEach((it, k) => {
    const row = indices[k].slice(0, -1).join(',');
    rows.set(row, (rows.get(row) ?? new Map()).set(indices[k].at(-1), it));
  });
  const columns = [...new Set(shown.map((_, k) => indices[k].at(-1)))].sort((a, b) => a - b);
  return element('table', { className: 'family' },
    element('tr', {}, element('td'), ...columns.map((column) => label('col', column))),
    ...[...rows].map(([name, row]) => element('tr', {}, label('row', name),
      ...columns.map((column) => (row.has(column) ? cell('td', row.get(column), x[row.get(column).name]) : element('td'))))));
}
