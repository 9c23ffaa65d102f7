// How far to trust a finished run's result.

import { byId, element, fill } from './dom.js';
import { count, number, plural } from './format.js';

const NAMES_SHOWN = 5;
const PRICES_SHOWN = 100;

const list = (names) => names.slice(0, NAMES_SHOWN).map((name) => `“${name}”`).join(', ')
  + (names.length > NAMES_SHOWN ? ` and ${count(names.length - NAMES_SHOWN)} more` : '');

/** Why an unbounded problem has no optimum. */
export function runaway({ runawayVariables: names = [] }) {
  const where = names.length === 0 ? 'near this point, as at a division by 0'
    : `as ${list(names)} ${names.length === 1 ? 'runs' : 'run'} off`;
  return `The objective keeps improving ${where}. This point is no answer.`;
}

const VERDICTS = {
  converged: () => ['Converged.', 'No small step improves this point.'],
  improving: ({ lastGain }) => ['Not converged.', `Still gaining at evaluation ${count(lastGain)}, so a longer run may do better.`],
  stalled: ({ lastGain }) => ['Stalled.', `No gain since evaluation ${count(lastGain)}, but nothing shows that this is an optimum.`],
  unbounded: (result) => ['Unbounded.', runaway(result)],
};

function price({ name, type }, value) {
  const change = type === 'equality' ? 'its right side is raised' : 'it is loosened';
  return [`Shadow price of ${name}: ${number(value)}.`, value === 0 ? `The objective stays as it is when ${change}.`
    : `The objective ${value < 0 ? 'falls' : 'rises'} by this much for each unit that ${change}.`];
}

function findings(problem, result) {
  const { convergence, feasible, starts, agreeingStarts, variablesAtBounds, shadowPrices } = result;
  const verdict = VERDICTS[convergence](result);
  if (convergence === 'unbounded') return [verdict];
  return [
    verdict,
    feasible && agreeingStarts > 0 && [`${count(agreeingStarts)} of ${plural(starts, 'separate start')}`, 'ended here.'],
    variablesAtBounds.length > 0 && ['On a bound:', `${list(variablesAtBounds)}.`],
    ...problem.constraints.filter(({ name }) => Object.hasOwn(shadowPrices, name)).slice(0, PRICES_SHOWN)
      .map((constraint) => price(constraint, shadowPrices[constraint.name])),
  ].filter(Boolean);
}

export function showDiagnostics({ problem, end }) {
  const known = Object.hasOwn(VERDICTS, end?.result?.convergence);
  byId('findings').hidden = !known;
  fill(byId('findings'), (known ? findings(problem, end.result) : [])
    .map(([finding, words]) => element('li', {}, element('strong', {}, finding), ` ${words}`)));
}
