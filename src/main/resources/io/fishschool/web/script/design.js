// The best design by name, and the room that each constraint has left.

import { coordinates } from './axis.js';
import { byId, element, fillTable, rowName, setText, track } from './dom.js';
import { count, number, plural } from './format.js';

const MOST_ROWS = 100;

const figure = (value, digits, className = '') =>
  element('td', { className, title: String(value) }, number(value, digits));

/** A dot on the range, or the range in words where it has no end to measure from. */
function range(variable, value) {
  const { min, max, scale } = variable;
  const { to, lower, upper } = coordinates(variable);
  if (Number.isFinite(upper - lower)) {
    const share = upper > lower ? (to(value) - lower) / (upper - lower) : 0.5;
    return track(share, `${min} to ${max}${scale === 'log' ? ', on a log scale' : ''}`);
  }
  const words = Number.isFinite(lower) ? `≥ ${number(min)}` : Number.isFinite(upper) ? `≤ ${number(max)}` : 'any';
  return element('td', { className: 'hint' }, words);
}

function variableRow(variable, best) {
  const value = best.x[variable.name];
  // An exponent takes the room of some digits, and must never be what is cut off.
  const digits = number(value, 7).includes('e') ? 4 : 7;
  return [rowName(variable.name), range(variable, value), figure(value, digits)];
}

function constraintRow({ name, type }, best, binding) {
  const { margin, value } = best.constraints[name];
  const className = margin >= 0 ? '' : 'broken';
  const holds = binding.has(name) ? '● binds' : '✓ holds';
  const state = element('td', { className, title: type }, margin >= 0 ? holds : '✕ broken');
  // An equality's margin is only what is left of its tolerance.
  const amount = type === 'equality'
    ? element('td', { className, title: `residual ${value}` }, element('span', { className: 'hint' }, 'off '), number(value, 2))
    : figure(margin, 3, className);
  return [rowName(name), state, amount];
}

function list(table, headings, items, row) {
  const rows = items.slice(0, MOST_ROWS).map(row);
  if (items.length > MOST_ROWS) {
    rows.push([element('th', { className: 'hint', colSpan: 3 }, `and ${count(items.length - MOST_ROWS)} more`)]);
  }
  table.parentElement.hidden = items.length === 0;
  fillTable(table, headings, rows);
}

export function showDesign({ problem, best, binding }) {
  const known = Number.isFinite(best?.violation);
  const verdict = byId('verdict');
  setText(verdict, !known ? 'no valid point yet' : best.feasible ? '✓ feasible' : '✕ infeasible');
  verdict.className = best?.feasible ? '' : 'broken';
  const constraints = known ? [...problem.constraints] : [];
  if (constraints.length > MOST_ROWS) {
    // Where not all fit, the tightest are the ones to see.
    constraints.sort((a, b) => best.constraints[a.name].margin - best.constraints[b.name].margin);
  }
  list(byId('variables'), [plural(problem.variables.length, 'variable'), 'Range', 'Value'], known ? problem.variables : [],
    (variable) => variableRow(variable, best));
  list(byId('constraints'), [plural(constraints.length, 'constraint'), 'State', 'Margin'], constraints,
    (constraint) => constraintRow(constraint, best, binding));
}
