import type { LngLatBoundsLike } from 'maplibre-gl';
import { KMediansControl, type ControlOptions } from 'maplibre-gl-kmedians';
import type { Plan } from 'maplibre-gl-kmedians/core';
import { loadAtlas } from './atlas.js';
import { baseMap, REGIONS_LAYER } from './base-map.js';
import { population } from './population.js';

const MILE_M = 1609.344;
const MASSACHUSETTS = '25';
const MASSACHUSETTS_BOUNDS: LngLatBoundsLike = [-73.6, 41.2, -69.8, 42.9];

const byId = (id: string) => document.getElementById(id) as HTMLElement;
const miles = (metres: number) => `${(metres / MILE_M).toFixed(1)} mi`;

const otherStates = (await loadAtlas('states')).filter(
  ({ properties }) => properties.key !== MASSACHUSETTS,
);
const counties = (await loadAtlas('counties'))
  .filter(({ properties }) => properties.key.startsWith(MASSACHUSETTS))
  .map((county) => ({
    ...county,
    properties: { name: `${county.properties.name.split(',')[0]} County` },
  }))
  .sort((a, b) => a.properties.name.localeCompare(b.properties.name));

function plannedMap(container: string, title: string, options: ControlOptions) {
  const view = { bounds: MASSACHUSETTS_BOUNDS, locale: { 'Map.Title': title } };
  const map = baseMap({ container, ...view }, counties, otherStates);
  const control = new KMediansControl({
    layers: [REGIONS_LAYER],
    k: 8,
    algorithm: 'optimize',
    within: 5 * MILE_M,
    units: 'imperial',
    datasets: [population],
    sources: [],
    colors: { median: '#0b4740', region: '#0b4740' },
    locale: { k: 'New clinics', facilities: 'Clinics', facility: 'Clinic {id}' },
    ...options,
  });
  map.addControl(control, 'top-right');
  return { map, control };
}

function showFigures(plan: Plan | null): void {
  const summary = plan?.summary;
  byId('count').textContent = summary ? String(summary.k) : '–';
  byId('mean').textContent = summary ? miles(summary.meanDistanceM) : '–';
  byId('longest').textContent = summary ? miles(summary.maxDistanceM) : '–';
  byId('covered').textContent =
    summary?.coveredShare == null ? '–' : `${Math.round(100 * summary.coveredShare)}%`;

  const trips = plan?.medians.features.map(({ properties }) => properties.meanDistanceM ?? 0) ?? [];
  const longest = Math.max(...trips);
  const bars = trips.map((trip) => {
    const [item, bar] = [document.createElement('li'), document.createElement('span')];
    bar.style.width = `${(78 * trip) / longest}%`;
    item.append(bar, miles(trip));
    return item;
  });
  byId('bars').replaceChildren(...bars);
}

const { map, control } = plannedMap('map', 'Planning map', { container: byId('planner') });
const second = plannedMap('second-map', 'Comparison map', { collapsed: true });
// For trying the API in the browser's console.
Object.assign(window, { map, control, second });

const list = byId('county') as HTMLSelectElement;
const planChosen = () => control.select(counties[list.selectedIndex]).catch(() => {});
list.append(...counties.map(({ properties }) => new Option(properties.name)));
list.addEventListener('change', planChosen);
control.on('select', ({ name }) => (list.value = name ?? ''));
control.on('solve', ({ plan }) => showFigures(plan));
control.on('clear', () => {
  list.value = '';
  showFigures(null);
});
second.control.on('solve', ({ plan: { summary } }) => {
  byId('comparison-title').textContent =
    `Compare: ${summary.k} clinics here, average trip ${miles(summary.meanDistanceM)}`;
});
list.value = 'Worcester County';
void planChosen();
