import type { Voronoi } from '../geometry/voronoi.js';

/** The sites that matter when a few of them move or close. */
export interface Neighbourhood {
  /** The changing sites, then those that share a border with them, then those around all these. */
  members: number[];
  /** How many of the members have cells that can gain demand: all but the outermost. */
  counted: number;
}

export function neighbourhoodOf(voronoi: Voronoi, changing: Iterable<number>): Neighbourhood {
  const near = withNeighbours(voronoi, changing);
  return { members: [...withNeighbours(voronoi, near)], counted: near.size };
}

export function withNeighbours({ first, neighbours }: Voronoi, sites: Iterable<number>) {
  const result = new Set(sites);
  for (const site of sites) {
    for (let n = first[site]; n < first[site + 1]; n++) result.add(neighbours[n]);
  }
  return result;
}
