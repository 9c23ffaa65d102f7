// @grafana/data, set up as Grafana's front end sets it up.

import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const data = require('@grafana/data');
const { lastValueFrom } = createRequire(require.resolve('@grafana/data'))('rxjs');

// The transformations and the formats look for these of the browser's.
globalThis.window = {};
globalThis.navigator ??= { languages: ['en-US'] };

const transformers = new Map(Object.values(data.standardTransformers).map((one) => [one.id, one]));
data.standardTransformersRegistry.setInit(() =>
  [...transformers.values()].map((one) => ({ id: one.id, name: one.name, transformation: async () => one })));

const theme = data.createTheme();
const units = data.getValueFormatterIndex();

export const { toDataFrame } = data;

export function transform(transformations, frames) {
  // Grafana skips one that it does not know, without a word.
  const unknown = transformations.find(({ id }) => !transformers.has(id));
  if (unknown) {
    throw new Error(`there is no transformation ${unknown.id}`);
  }
  return lastValueFrom(data.transformDataFrame(structuredClone(transformations), frames));
}

export const matches = ({ id, options }, field, frame, frames) => data.fieldMatchers.get(id).get(options)(field, frame, frames);

/** Applies a panel's defaults and overrides, and returns the overrides that found no field. */
export function configure({ defaults, overrides }, frames) {
  const unused = new Set(overrides);
  for (const frame of frames) {
    for (const field of frame.fields.filter(({ type }) => type !== 'time')) {
      field.config = { ...(field.type === 'number' ? defaults : {}), ...field.config };
      for (const override of overrides.filter(({ matcher }) => matches(matcher, field, frame, frames))) {
        unused.delete(override);
        override.properties.forEach(({ id, value }) => (field.config[id] = value));
      }
      field.state = undefined;
    }
  }
  return [...unused];
}

/** A field's name and values, and each value as the panel prints it. */
export function display(field, frame, frames) {
  if (field.config.unit && !(field.config.unit in units)) {
    throw new Error(`there is no unit ${field.config.unit}`);
  }
  const show = data.getDisplayProcessor({ field, theme });
  return {
    name: data.getFieldDisplayName(field, frame, frames),
    values: field.values,
    texts: field.values.map((value) => data.formattedValueToString(show(value))),
  };
}
