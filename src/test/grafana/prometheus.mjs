// A panel's queries, answered by Prometheus, as the data frames that Grafana's data source makes.
// That data source is part of Grafana's server, so this follows its documented shapes.

import { toDataFrame } from './grafana.mjs';

const SCRAPE_SECONDS = 1;
const POINTS = 600;

const number = (text) => Number(text.replace('Inf', 'Infinity'));

export function interpolate(text, variables) {
  return text.replace(/\$(\w+)/g, (whole, name) => {
    if (!(name in variables)) {
      throw new Error(`there is no variable ${whole}`);
    }
    return variables[name];
  });
}

export async function query(view, expr, instant, variables) {
  const step = Math.max(SCRAPE_SECONDS, Math.round(view.range / POINTS));
  const end = Math.floor(view.time / step) * step;
  const body = new URLSearchParams({
    ...(instant ? { time: view.time } : { start: end - view.range, end, step }),
    query: interpolate(expr, {
      ...variables,
      __range: `${view.range}s`,
      __interval: `${step}s`,
      __rate_interval: `${Math.max(step + SCRAPE_SECONDS, 4 * SCRAPE_SECONDS)}s`,
    }),
  });
  const response = await fetch(`${view.prometheus}/api/v1/${instant ? 'query' : 'query_range'}`, { method: 'POST', body });
  const answer = await response.json();
  if (answer.error) {
    throw new Error(answer.error);
  }
  return answer.data.result.map(({ metric, value, values }) => ({ labels: metric, samples: values ?? [value] }));
}

const timeField = (samples) => ({ name: 'Time', type: 'time', values: samples.map(([time]) => 1000 * time) });
const valueField = (name, samples) => ({ name, type: 'number', values: samples.map(([, value]) => number(value)) });

function table(refId, series, valueName) {
  const samples = series.map((one) => one.samples[0]);
  const names = new Set(series.flatMap(({ labels }) => Object.keys(labels).sort()));
  const columns = [...names].map((name) => ({ name, type: 'string', values: series.map(({ labels }) => labels[name] ?? '') }));
  return toDataFrame({ refId, fields: [timeField(samples), ...columns, valueField(valueName, samples)] });
}

function timeSeries({ refId, legendFormat }, { labels, samples }) {
  const displayNameFromDS = legendFormat.replace(/{{(\w+)}}/g, (whole, name) => {
    if (!(name in labels)) {
      throw new Error(`the legend's ${whole} is no label of query ${refId}`);
    }
    return labels[name];
  });
  const value = { ...valueField('Value', samples), labels, config: { displayNameFromDS } };
  return toDataFrame({ refId, fields: [timeField(samples), value] });
}

export async function frames(view, { targets }, variables) {
  const all = [];
  for (const target of targets) {
    const series = await query(view, target.expr, target.instant, variables);
    if (target.format === 'table') {
      all.push(table(target.refId, series, targets.length > 1 ? `Value #${target.refId}` : 'Value'));
    } else {
      all.push(...series.map((one) => timeSeries(target, one)));
    }
  }
  return all;
}
