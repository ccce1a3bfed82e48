import { onState, type Context } from '../context.js';
import { layerColors } from '../map/colors.js';
import type { Shown, VisibleLayer } from '../state/state.js';
import { el, fold, input } from './dom.js';

/** When each layer has something to show. */
const PRESENT: Record<VisibleLayer, (drawing: Shown) => unknown> = {
  medians: () => true,
  cells: () => true,
  rectangles: ({ plan }) => plan.rectangles.features.length,
  hull: ({ plan }) => plan.summary.domain === 'hull',
  demand: ({ inputs }) => inputs.demand,
  exclude: ({ inputs }) => inputs.exclude,
};

/** A switch for each layer, which is also the legend. */
export function layersSection(context: Context): HTMLElement {
  const { words, store } = context;
  const colors = layerColors(context.host.colors);

  function swatch(name: VisibleLayer | 'existing'): HTMLElement {
    const element = el('span', `swatch swatch-${name}`);
    element.style.color =
      name === 'cells' ? colors.cells[0] : colors[name === 'medians' ? 'median' : name];
    return element;
  }

  const rows = (Object.keys(PRESENT) as VisibleLayer[]).map((name) => {
    const box = input({ type: 'checkbox' });
    box.checked = !store.state.hidden.includes(name);
    box.addEventListener('change', () => {
      const others = store.state.hidden.filter((other) => other !== name);
      store.set({ hidden: box.checked ? others : [...others, name] });
    });
    return { name, row: el('label', 'layer', box, swatch(name), words.say(`layer.${name}`)) };
  });
  const existing = el('div', 'layer layer-key', swatch('existing'), words.say('layer.existing'));
  onState(
    context,
    ({ drawing }) => [drawing],
    ({ drawing }) => {
      for (const { name, row } of rows) row.hidden = !drawing || !PRESENT[name](drawing);
      existing.hidden = !drawing?.inputs.existing;
    },
  );
  const [first, ...others] = rows.map(({ row }) => row);
  return fold(words.say('layers'), el('div', '', first, existing, ...others));
}
