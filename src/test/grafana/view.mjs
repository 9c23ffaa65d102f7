// node view.mjs PROMETHEUS TIME RANGE INSTANCE DASHBOARD...
// Prints, as JSON, what each panel shows at a Unix time with a range of so many seconds, and what it
// lacks. The variable "instance" is the given pattern, and the others are at their defaults.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { configure, display, transform } from './grafana.mjs';
import { missing } from './needs.mjs';
import { frames as ask, query } from './prometheus.mjs';

const [prometheus, time, range, instance, ...files] = process.argv.slice(2);
const view = { prometheus, time: Number(time), range: Number(range) };

/** A value as a pattern within a PromQL string. */
const literal = (value) => JSON.stringify(value.replace(/[\\^$*+?.()|[\]{}]/g, '\\$&')).slice(1, -1);

async function choices({ query: call }, variables) {
  const [, selector, label] = call.match(/^label_values\((.+), (\w+)\)$/);
  const series = await query(view, `last_over_time(${selector}[$__range])`, true, variables);
  return [...new Set(series.map(({ labels }) => labels[label]))];
}

async function show(panel, variables) {
  try {
    const frames = await transform(panel.transformations ?? [], await ask(view, panel, variables));
    const unused = configure(panel.fieldConfig, frames).map(({ matcher }) => `a field for the override of ${matcher.options}`);
    const fields = frames.flatMap((frame) =>
      frame.fields.filter(({ type }) => type !== 'time').map((field) => ({ query: frame.refId, ...display(field, frame, frames) })));
    return { fields, lacks: [...unused, ...missing(panel, frames, fields.map(({ name }) => name))] };
  } catch (error) {
    return { fields: [], lacks: [`an answer: ${error.message}`] };
  }
}

async function* panels(file) {
  const dashboard = JSON.parse(readFileSync(file, 'utf8'));
  const { list } = dashboard.templating;
  const defaults = { ...Object.fromEntries(list.map((one) => [one.name, one.allValue ?? one.current.value])), instance };
  let repeats = [{ choice: '', variables: defaults }];
  for (const panel of dashboard.panels.flatMap((one) => [one, ...(one.panels ?? [])])) {
    if (panel.type === 'row') {
      const values = panel.repeat ? await choices(list.find(({ name }) => name === panel.repeat), defaults) : [];
      repeats = values.length === 0
        ? [{ choice: '', variables: defaults }]
        : values.map((choice) => ({ choice, variables: { ...defaults, [panel.repeat]: literal(choice) } }));
    } else {
      for (const { choice, variables } of repeats) {
        yield { dashboard: basename(file), title: panel.title, choice, ...(await show(panel, variables)) };
      }
    }
  }
}

const all = [];
for (const file of files) {
  for await (const panel of panels(file)) {
    all.push(panel);
  }
}
console.log(JSON.stringify(all));
