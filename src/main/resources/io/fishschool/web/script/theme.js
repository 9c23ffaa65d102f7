// Light or dark: the system's choice until the viewer makes another.

const root = document.documentElement;
const system = matchMedia('(prefers-color-scheme: dark)');
const NAMES = ['card', 'edge', 'grid', 'ink', 'muted', 'feasible', 'infeasible', 'third', 'water',
  'depth', 'outside', 'hatch', 'link'];

/** The style sheet's colours as `#rrggbb`, for the canvases. */
export const colours = {};

export const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;

export function faded(colour, opacity) {
  return colour + Math.round(255 * opacity).toString(16).padStart(2, '0');
}

export function startTheme(button, onChange) {
  const choose = (dark) => {
    root.dataset.theme = dark ? 'dark' : 'light';
    const style = getComputedStyle(root);
    for (const name of NAMES) colours[name] = style.getPropertyValue(`--${name}`).trim();
    onChange();
  };
  button.addEventListener('click', () => choose(root.dataset.theme !== 'dark'));
  system.addEventListener('change', () => choose(system.matches));
  choose(system.matches);
}
