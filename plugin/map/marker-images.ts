import type { LayerColors } from './colors.js';

export type MarkerKind = 'new' | 'pinned' | 'existing';

export const PIXEL_RATIO = 2;

/**
 * A numbered marker: a dark disk for a new facility, a light square for an existing one. They are
 * images because text would need glyphs from the host's style, and so a request to its server.
 */
export function markerImage(id: number, kind: MarkerKind, colors: LayerColors): ImageData | null {
  const label = String(id);
  const height = kind === 'existing' ? 18 : kind === 'pinned' ? 25 : 22;
  const width = Math.max(height, 7 * label.length + (kind === 'existing' ? 4 : 8));
  const canvas = document.createElement('canvas');
  canvas.width = width * PIXEL_RATIO;
  canvas.height = height * PIXEL_RATIO;
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) return null;

  const [ground, ink] =
    kind === 'existing'
      ? ['#fff', colors.existing]
      : [kind === 'new' ? colors.median : colors.pinned, '#fff'];
  const round = height / 2;
  // A pinned marker has one square corner, so that colour is not all that tells it apart.
  const corners = { new: round, pinned: [round, round, round, 1], existing: 2 }[kind];
  pen.scale(PIXEL_RATIO, PIXEL_RATIO);
  pen.roundRect(1, 1, width - 2, height - 2, corners);
  Object.assign(pen, { fillStyle: ground, strokeStyle: ink, lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
  pen.fillStyle = ink;
  pen.font = `700 ${kind === 'existing' ? 10 : 11}px "Helvetica Neue", Arial, sans-serif`;
  pen.textAlign = 'center';
  pen.fillText(label, width / 2, height / 2 + (kind === 'existing' ? 3.5 : 4));
  return pen.getImageData(0, 0, canvas.width, canvas.height);
}
