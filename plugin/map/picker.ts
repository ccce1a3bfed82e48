import type { Feature } from 'geojson';
import type { LngLat, MapGeoJSONFeature, PointLike } from 'maplibre-gl';
import { KMediansError } from '../../src/error.js';
import type { Region } from '../../src/geo/types.js';
import type { Context } from '../context.js';
import { isEdited } from '../state/question.js';
import { featureOf } from './layer-data.js';
import { CLICKABLE_SOURCE, PREFIX } from './layer-specs.js';
import type { SourceData } from './source-data.js';
import { polygonsIn, wholeFeature } from './whole-feature.js';

/** Turns a place on the map into a whole region, and selects it. */
export class Picker {
  private readonly context: Context;
  private readonly sources: SourceData;
  private hovers = 0;
  private picks = 0;

  constructor(context: Context, sources: SourceData) {
    this.context = context;
    this.sources = sources;
  }

  /** The topmost selectable polygon at a pixel. */
  at(pixel: PointLike): MapGeoJSONFeature | undefined {
    const { map, host } = this.context;
    if (!map.style) return undefined;
    const isOffered = ({ source, layer }: MapGeoJSONFeature) =>
      source === CLICKABLE_SOURCE ||
      (host.layers?.includes(layer.id) ?? (this.isGeoJson(source) && !source.startsWith(PREFIX)));
    return map
      .queryRenderedFeatures(pixel)
      .find((feature) => isOffered(feature) && feature.geometry.type.endsWith('Polygon'));
  }

  async hover(piece: MapGeoJSONFeature | undefined, at: LngLat): Promise<void> {
    const { store, signal } = this.context;
    const turn = ++this.hovers;
    const whole = piece && (await this.outlineOf(piece, at).catch(() => null));
    if (turn !== this.hovers || signal.aborted) return;
    const region = whole && !isPartOf(whole, store.state.region) ? whole : null;
    if (region !== store.state.hoveredRegion) store.set({ hoveredRegion: region });
  }

  /** Selects the region at a pixel. Whatever goes wrong shows in the panel. */
  async pick(pixel: PointLike): Promise<void> {
    const { map, store, planner, signal } = this.context;
    const piece = this.at(pixel);
    if (!piece) return;
    const turn = ++this.picks;
    const before = store.state.region;
    const isCurrent = () => turn === this.picks && !signal.aborted && store.state.region === before;
    let region: Region | null;
    try {
      region = await this.resolve(piece, map.unproject(pixel));
    } catch (error) {
      if (isCurrent()) planner.report(error);
      return;
    }
    if (!region || !isCurrent()) return;
    // A stray click on the region must not throw away what was done there by hand.
    if (isEdited(store.state) && isPartOf(region, before)) return store.set({ selected: null });
    store.set({ hoveredRegion: null });
    await planner.select(region).catch(() => {});
  }

  /** The way to choose a region without a pointer: the keyboard moves the map under its centre. */
  pickCentre(): void {
    const { map, planner, words } = this.context;
    const pixel = map.project(map.getCenter());
    if (this.at(pixel)) void this.pick(pixel);
    else planner.report(new KMediansError('bad-region', words.say('region.none')));
  }

  private async resolve(piece: MapGeoJSONFeature, at: LngLat): Promise<Region | null> {
    const { resolveRegion } = this.context.host;
    const hosts = piece.source === CLICKABLE_SOURCE ? null : await resolveRegion?.(piece);
    return hosts ?? this.outlineOf(piece, at);
  }

  private async outlineOf(piece: MapGeoJSONFeature, at: LngLat): Promise<Region | null> {
    return wholeFeature((await this.sources.read(piece.source)).features, piece, at);
  }

  private isGeoJson(source: string): boolean {
    return this.context.map.getSource(source)?.type === 'geojson';
  }
}

function membersOf(region: Region | null): Feature[] {
  if (!region) return [];
  if (region.type === 'FeatureCollection') return region.features;
  return [region.type === 'Feature' ? region : featureOf(region)];
}

function isPartOf(part: Region, whole: Region | null): boolean {
  const members = new Set(membersOf(whole).map(fingerprint));
  return membersOf(part).every((member) => members.has(fingerprint(member)));
}

/** Tells features apart well enough, without reading all their vertices. */
function fingerprint({ properties, geometry }: Feature): string {
  const [shell = []] = polygonsIn(geometry)[0] ?? [];
  return JSON.stringify([properties, shell.length, shell.slice(0, 3)]);
}
