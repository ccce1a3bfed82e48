// A bare host for the built package. Tests put a map and a control on it.
import { KMediansControl } from '../../../dist/index.js';

async function loadMapLibre() {
  if (!location.search.includes('maplibre=5'))
    return import('/node_modules/maplibre-gl/dist/maplibre-gl.mjs');
  await import('/node_modules/maplibre-gl-5/dist/maplibre-gl.js');
  return window.maplibregl;
}

const maplibre = await loadMapLibre();

window.liveWorkers = new Set();
window.Worker = class extends Worker {
  constructor(url, options) {
    super(url, options);
    // MapLibre's own workers have started by the time there is a control.
    if (window.control) window.liveWorkers.add(this);
  }

  terminate() {
    window.liveWorkers.delete(this);
    super.terminate();
  }
};

Object.assign(window, {
  KMediansControl,
  maplibre,
  styleWith: (sources) => ({
    version: 8,
    sources: Object.fromEntries(
      Object.entries(sources).map(([id, data]) => [id, { type: 'geojson', data }]),
    ),
    layers: [
      { id: 'ground', type: 'background', paint: { 'background-color': '#eee' } },
      { id: 'fill', type: 'fill', source: 'regions', paint: { 'fill-color': '#fff' } },
      { id: 'outline', type: 'line', source: 'regions', paint: { 'line-width': 2 } },
    ],
  }),
  /** Adds the control at once, while the style is still loading. */
  mount(mapOptions, controlOptions) {
    window.map = new maplibre.Map({ container: 'map', fadeDuration: 0, ...mapOptions });
    window.mapErrors = [];
    window.map.on('error', ({ error }) => window.mapErrors.push(error.message));
    window.events = [];
    window.control = new KMediansControl(controlOptions);
    for (const name of ['select', 'solve', 'clear', 'error'])
      window.control.on(name, () => window.events.push(name));
    window.map.addControl(window.control, 'top-right');
  },
  ownLayers: () => window.map.getLayersOrder().filter((id) => id.startsWith('kmedians')),
  drawn: (layer) => window.map.queryRenderedFeatures({ layers: [`kmedians-${layer}`] }),
});
