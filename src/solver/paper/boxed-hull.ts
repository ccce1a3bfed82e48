import { intoFrame, type Frame } from '../../geometry/calipers.js';
import { ConvexWindow } from '../../geometry/convex-window.js';
import { emptyBox, enclose, signedArea, type Box, type Ring } from '../../geometry/ring.js';
import { ShapeIndex } from '../../geometry/shape-index.js';

/** How a rectangle meets the hull. */
export interface Overlap {
  area: number;
  /** The bounding box of the common part. */
  box: Box;
  kind: 'inside' | 'partly' | 'outside';
}

/** The hull in the coordinates of one of its boxes. Queries take logarithmic time. */
export class BoxedHull {
  readonly frame: Frame;
  readonly index: ShapeIndex;
  private readonly window = new ConvexWindow();

  constructor(hull: Ring, frame: Frame) {
    this.frame = frame;
    this.index = new ShapeIndex([intoFrame(frame, hull)]);
  }

  overlap(rectangle: Box): Overlap {
    const box = emptyBox();
    let area = 0;
    this.window.openBox(rectangle).eachPiece(this.index, ({ xy, end }) => {
      area = signedArea(xy, end);
      enclose(box, xy, 0, end);
    });
    const share = area / (rectangle.maxX - rectangle.minX) / (rectangle.maxY - rectangle.minY);
    return { area, box, kind: share > 1 - 1e-9 ? 'inside' : share < 1e-12 ? 'outside' : 'partly' };
  }
}
