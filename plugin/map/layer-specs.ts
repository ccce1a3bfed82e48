import type { ExpressionSpecification, FilterSpecification, LayerSpecification } from 'maplibre-gl';
import type { VisibleLayer } from '../state/state.js';
import type { LayerColors } from './colors.js';

export const PREFIX = 'kmedians';

export const SOURCES = [
  'clickable',
  'hover',
  'demand',
  'cells',
  'exclude',
  'rectangles',
  'hull',
  'region',
  'focus',
  'medians',
  'markers',
] as const;

export type SourceName = (typeof SOURCES)[number];

export interface PlanLayer {
  spec: LayerSpecification;
  /** The switch that hides it. */
  group?: VisibleLayer;
}

export const CLICKABLE_SOURCE = `${PREFIX}-clickable`;
export const MARKER_LAYERS = [`${PREFIX}-markers`, `${PREFIX}-medians`];

const POINTS: FilterSpecification = ['==', ['geometry-type'], 'Point'];
const POLYGONS: FilterSpecification = ['==', ['geometry-type'], 'Polygon'];

/** The control's layers, from the bottom up. */
export function planLayers(colors: LayerColors): PlanLayer[] {
  const isExisting: ExpressionSpecification = ['==', ['get', 'kind'], 'existing'];
  return [
    fill('clickable', colors.region, 0.06),
    line('clickable', colors.region, 1, 0.6),
    fill('hover', colors.highlight, 0.12),
    line('hover', colors.highlight, 1.5, 0.7),
    grouped('cells', fill('cells', ['get', 'color'], ['get', 'opacity'])),
    grouped('demand', fill('demand', colors.demand, ['*', 0.5, ['get', 'level']], POLYGONS)),
    grouped('demand', {
      spec: {
        ...named('demand', 'points'),
        type: 'circle',
        filter: POINTS,
        paint: {
          'circle-color': colors.demand,
          'circle-opacity': 0.4,
          'circle-radius': ['+', 1.5, ['*', ['get', 'radius'], ['get', 'level']]],
        },
      },
    }),
    grouped('exclude', fill('exclude', colors.exclude, 0.45)),
    grouped('cells', line('cells', '#fff', 1.6)),
    grouped('rectangles', line('rectangles', colors.rectangles, 0.8, 0.55, [4, 3])),
    grouped('hull', line('hull', colors.hull, 1.2, 0.8)),
    line('region', colors.region, 1.6),
    line('focus', colors.highlight, 3),
    grouped('medians', {
      spec: {
        ...named('medians'),
        type: 'circle',
        paint: {
          'circle-radius': ['get', 'radius'],
          'circle-color': ['case', isExisting, '#fff', colors.median],
          'circle-stroke-color': ['case', isExisting, colors.existing, '#fff'],
          'circle-stroke-width': 1,
        },
      },
    }),
    grouped('medians', {
      spec: {
        ...named('markers'),
        type: 'symbol',
        layout: {
          'icon-image': ['get', 'image'],
          'icon-padding': 0,
          'symbol-sort-key': ['get', 'rank'],
        },
      },
    }),
  ];
}

type Value<T> = T | ExpressionSpecification;

function named(source: SourceName, part?: string) {
  return { id: [PREFIX, source, part].filter(Boolean).join('-'), source: `${PREFIX}-${source}` };
}

function grouped(group: VisibleLayer, layer: PlanLayer): PlanLayer {
  return { ...layer, group };
}

function fill(
  source: SourceName,
  color: Value<string>,
  opacity: Value<number>,
  filter?: FilterSpecification,
): PlanLayer {
  const paint = { 'fill-color': color, 'fill-opacity': opacity };
  return { spec: { ...named(source, 'fill'), type: 'fill', paint, ...(filter && { filter }) } };
}

function line(
  source: SourceName,
  color: string,
  width: number,
  opacity = 1,
  dashes?: number[],
): PlanLayer {
  const paint = {
    'line-color': color,
    'line-width': width,
    'line-opacity': opacity,
    ...(dashes && { 'line-dasharray': dashes }),
  };
  return {
    spec: { ...named(source, 'line'), type: 'line', layout: { 'line-join': 'round' }, paint },
  };
}
