// The best design by name, and the room that each constraint has left.

import { byId, element, fillTable, rowName, setText, track } from './dom.js';
import { count, number, plural } from './format.js';

const MOST_ROWS = 100;

const figure = (value, digits, className = '') =>
  element('td', { className, title: String(value) }, number(value, digits));

function variableRow({ name, min, max }, best) {
  const value = best.x[name];
  const share = max > min ? (value - min) / (max - min) : 0.5;
  return [rowName(name), track(share, `${min} to ${max}`), figure(value, 7)];
}

function constraintRow({ name, type }, best) {
  const { margin } = best.constraints[name];
  const className = margin >= 0 ? '' : 'broken';
  const state = element('td', { className, title: type }, margin >= 0 ? '✓ holds' : '✕ broken');
  return [rowName(name), state, figure(margin, 3, className)];
}

function list(table, headings, items, row) {
  const rows = items.slice(0, MOST_ROWS).map(row);
  if (items.length > MOST_ROWS) {
    rows.push([element('th', { className: 'hint', colSpan: 3 }, `and ${count(items.length - MOST_ROWS)} more`)]);
  }
  table.parentElement.hidden = items.length === 0;
  fillTable(table, headings, rows);
}

export function showDesign({ problem, best }) {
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
    (constraint) => constraintRow(constraint, best));
}
