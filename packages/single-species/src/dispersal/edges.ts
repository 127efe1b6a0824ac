import { NO_DATA, tabulateBoundary, type BoundaryTable } from "@vagile/boundaries/internal";
import type { Boundary, Grid } from "@vagile/core";

export function tabulateEdges(
  boundary: Boundary,
  grid: Grid,
  reach: BoundaryTable["reach"],
  key: string,
) {
  const edges = tabulateBoundary(boundary, grid, reach, key);
  return grid.crs?.lonLat && grid.width * grid.cellWidth > 180
    ? joinRoundTheGlobe(edges, grid)
    : edges;
}

/** Longitude is a circle: a column 360 degrees from one on the map is that column. */
function joinRoundTheGlobe(edges: BoundaryTable, { width, cellWidth }: Grid): BoundaryTable {
  const period = Math.round(360 / cellWidth);
  const cols = edges.cols.map((outcome, at) => {
    const col = at - edges.reach.cols;
    const wrapped = ((col % period) + period) % period;
    return (col < 0 || col >= width) && wrapped < width ? wrapped : outcome;
  });
  return { ...edges, cols };
}

/** Whether a move past an edge can come back, or fares differently from side to side. */
export function directionMatters({ redirects, loss }: BoundaryTable): boolean {
  return redirects || loss.subarray(0, NO_DATA).some((share) => share !== loss[0]);
}
