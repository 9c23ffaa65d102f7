// Marching squares. A grid is a square array by rows, and paths are in the grid's own coordinates.

const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1]];

/** Adds the part of one cell that is above the level, and the piece of its outline. */
function clipCell(column, row, heights, { area, outline }) {
  const points = [];
  CORNERS.forEach(([dx, dy], k) => {
    const [here, next] = [heights[k], heights[(k + 1) % 4]];
    if (!(here <= 0)) points.push({ x: column + dx, y: row + dy });
    if (here <= 0 !== next <= 0) {
      const exact = here / (here - next);
      const share = Number.isFinite(exact) ? exact : 0.5;
      const [toX, toY] = CORNERS[(k + 1) % 4];
      points.push({ x: column + dx + share * (toX - dx), y: row + dy + share * (toY - dy), leaves: next <= 0 });
    }
  });
  points.forEach(({ x, y, leaves }, k) => {
    if (k === 0) area.moveTo(x, y);
    else area.lineTo(x, y);
    if (leaves) {
      const next = points[(k + 1) % points.length];
      outline.moveTo(x, y);
      outline.lineTo(next.x, next.y);
    }
  });
  area.closePath();
}

/** Where the grid is above the level or NaN, as `{ area, outline }`. */
export function above(grid, side, level) {
  const paths = { area: new Path2D(), outline: new Path2D() };
  const low = (at) => (grid[at] <= level ? 1 : 0);
  for (let row = 0; row < side - 1; row++) {
    // Whole cells in a row become one rectangle, which keeps the path short.
    let whole = 0;
    for (let column = 0; column < side; column++) {
      const at = row * side + column;
      const lows = column < side - 1 ? low(at) + low(at + 1) + low(at + side) + low(at + side + 1) : 4;
      if (lows === 0) {
        whole++;
        continue;
      }
      if (whole > 0) paths.area.rect(column - whole, row, whole, 1);
      whole = 0;
      if (lows < 4) clipCell(column, row, CORNERS.map(([dx, dy]) => grid[at + dy * side + dx] - level), paths);
    }
  }
  return paths;
}
