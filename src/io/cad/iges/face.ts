import { isCoordinate } from '../../../nurbs/limits.js';
import { makeNet, type Net } from '../../../nurbs/net.js';
import type { SkippedFace } from '../errors.js';
import { enclosedRectangle, followsEdges } from './boundary.js';
import type { Entity, IgesFile } from './file.js';
import { isWrapper, Type, typeName } from './kinds.js';
import { type Outline, type Piece, readBase, readLoop, readOutline } from './loops.js';
import { place, type Placement, placementOf } from './placement.js';
import { cropNet, readSplineSurface } from './spline-surface.js';

/** Reads a surface, or a face that bounds one, and places it. Gives the reason instead if it cannot be used. */
export function readFace(file: IgesFile, face: Entity, parent: Placement, crops: boolean): Net | SkippedFace {
  const base = isWrapper(face.type) ? readBase(file, face) : undefined;
  const surface = base?.surface ?? face;
  const subject = base ? `its surface D${surface.number} (${typeName(surface.type)})` : 'this kind of face';
  if (surface.type !== Type.SplineSurface) {
    const remedy = 'Export all surfaces as NURBS (type 128)';
    return file.report(face, 'UNSUPPORTED_ENTITY', `${subject} is not read. ${remedy}`);
  }
  const whole = readSplineSurface(file, surface);
  if (typeof whole === 'string') return file.report(surface, 'UNSUPPORTED_ENTITY', whole);
  const net = base ? bound(file, face, whole, readOutline(file, face, base.fields), crops) : whole;
  if ('code' in net) return net;
  const points = place(net.points.slice(), base ? placementOf(file, face, parent) : parent);
  if (!points.every(isCoordinate)) throw file.error(face, 'its coordinates are too large');
  return makeNet(net.degree, net.knots, points, net.weights);
}

function bound(file: IgesFile, face: Entity, net: Net, outline: Outline, crops: boolean): Net | SkippedFace {
  const trimmed = (fault: string): SkippedFace => file.report(face, 'TRIMMED_SURFACE', fault);
  const advice = 'and only whole surfaces can be analysed. Rebuild it from untrimmed patches';
  if (outline.loops.length === 0) return net;
  if (!outline.hasOuterLoop) return trimmed(`the surface has a hole, ${advice}`);
  const read = outline.loops.map((loop) => readLoop(file, loop));
  if (read.some((loop) => loop.includes(undefined))) {
    return trimmed(
      `the surface is bounded by a kind of curve that is not read, so it may be trimmed, ${advice}`,
    );
  }
  const loops = read as Piece[][];
  if (followsEdges(net, loops, file.global.resolution)) return net;
  const rectangle = loops.length === 1 ? enclosedRectangle(net, loops[0]) : undefined;
  if (!rectangle) return trimmed(`the surface ${loops.length > 1 ? 'has a hole' : 'is trimmed'}, ${advice}`);
  if (crops) return cropNet(cropNet(net, 0, rectangle[0]), 1, rectangle[1]);
  const [u, v] = rectangle.map((range) => `[${range.map((t) => Number(t.toPrecision(7))).join(', ')}]`);
  return trimmed(
    `the surface is trimmed to the parameters ${u} × ${v}. To read just that part, pass crop: true`,
  );
}
