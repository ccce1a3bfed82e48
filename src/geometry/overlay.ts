import {
  Clipper64,
  ClipperOffset,
  ClipType,
  EndType,
  FillRule,
  JoinType,
  type Path64,
} from 'clipper2-ts';
import { blankRing, type Shape } from './ring.js';

// Boolean operations on shapes. Clipper works in integers, so results lie on a grid of `step`.
// A shape covers the points that more shells than holes go around.

export function union(shape: Shape, step: number): Shape {
  return overlay(ClipType.Union, FillRule.Positive, shape, [], step);
}

export function intersection(shape: Shape, window: Shape, step: number): Shape {
  return overlay(ClipType.Intersection, FillRule.Positive, shape, window, step);
}

/** Here a ring covers all that it goes around, in either direction: both halves of a bow tie. */
export function difference(shape: Shape, removed: Shape, step: number): Shape {
  return overlay(ClipType.Difference, FillRule.NonZero, shape, removed, step);
}

/** The shape less a border `steps` wide, which parts outlines that touch. */
export function eroded(shape: Shape, steps: number, step: number): Shape {
  const offset = new ClipperOffset();
  const result: Path64[] = [];
  offset.addPaths(toPaths(shape, step), JoinType.Miter, EndType.Polygon);
  offset.execute(-steps, result);
  return toShape(result, step);
}

function overlay(type: ClipType, fill: FillRule, subject: Shape, clip: Shape, step: number): Shape {
  const clipper = new Clipper64();
  const result: Path64[] = [];
  clipper.addSubject(toPaths(subject, step));
  clipper.addClip(toPaths(clip, step));
  clipper.execute(type, fill, result);
  return toShape(result, step);
}

function toPaths(shape: Shape, step: number): Path64[] {
  return shape.map((ring) => {
    const path: Path64 = [];
    for (let i = 0; i < ring.length; i += 2) {
      path.push({ x: Math.round(ring[i] / step), y: Math.round(ring[i + 1] / step) });
    }
    return path;
  });
}

function toShape(paths: Path64[], step: number): Shape {
  return paths.map((path) => {
    const ring = blankRing(2 * path.length);
    for (let i = 0; i < path.length; i++) {
      ring[2 * i] = path[i].x * step;
      ring[2 * i + 1] = path[i].y * step;
    }
    return ring;
  });
}
