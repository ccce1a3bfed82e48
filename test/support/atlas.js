import { readFileSync } from 'node:fs';
import { feature } from 'topojson-client';

function featuresOf(file, object) {
  const topology = JSON.parse(readFileSync(`node_modules/${file}`, 'utf8'));
  return feature(topology, topology.objects[object]).features;
}

function once(load) {
  let value;
  return () => (value ??= load());
}

export const states = once(() => featuresOf('us-atlas/states-10m.json', 'states'));
export const counties = once(() => featuresOf('us-atlas/counties-10m.json', 'counties'));
export const countries = once(() => featuresOf('world-atlas/countries-10m.json', 'countries'));

const named = (features, name) => features.find(({ properties }) => properties.name === name);
export const state = (name) => named(states(), name);
export const country = (name) => named(countries(), name);
