import { sampleCurve, type Samples } from './curves.js';
import type { Fields } from './fields.js';
import type { Entity, IgesFile } from './file.js';
import { Type } from './kinds.js';
import { type Placement, placementOf, scaling } from './placement.js';

/** A piece of a boundary: points (u, v, 0) if the file gives them, or else points in space. */
export interface Piece {
  readonly isParametric: boolean;
  readonly samples: Samples;
}

/** The pieces of a boundary in order, each in either direction. One that could not be read is undefined. */
export type Loop = readonly (Piece | undefined)[];

/** The boundaries of a face, as its record lists them after the surface. */
export interface Outline {
  /** Whether the first loop is the outer one. If not, the surface's own boundary is, and all are holes. */
  readonly hasOuterLoop: boolean;
  readonly loops: readonly Entity[];
}

/** Reads a trimmed surface (144), bounded surface (143) or face (510) as far as its surface. */
export function readBase(file: IgesFile, face: Entity): { surface: Entity; fields: Fields } {
  const fields = file.fields(face);
  if (face.type === Type.BoundedSurface) fields.integer('the kind of boundaries', 0, 1);
  return { surface: file.pointer(fields, 'the surface'), fields };
}

/** Reads on from {@link readBase}. */
export function readOutline(file: IgesFile, face: Entity, fields: Fields): Outline {
  const list = (count: number, type: number): Entity[] =>
    Array.from({ length: count }, () => file.pointer(fields, 'a boundary', type));
  if (face.type === Type.BoundedSurface) {
    return { hasOuterLoop: true, loops: list(fields.count('the number of boundaries'), Type.Boundary) };
  }
  if (face.type === Type.Face) {
    const count = fields.count('the number of loops');
    // A tube between two circles has no outer loop, so the flag says nothing about holes.
    fields.integer('the outer loop flag', 0, 1);
    return { hasOuterLoop: true, loops: list(count, Type.Loop) };
  }
  const hasOuterLoop = fields.integer('the outer boundary flag', 0, 1) === 1;
  const holes = fields.count('the number of inner boundaries');
  if (!hasOuterLoop) fields.integer('the outer boundary');
  return { hasOuterLoop, loops: list(hasOuterLoop ? holes + 1 : holes, Type.CurveOnSurface) };
}

/** Samples a curve on a surface (142), a boundary (141) or a loop (508). */
export function readLoop(file: IgesFile, entity: Entity): Loop {
  const fields = file.fields(entity);
  const placement = placementOf(file, entity, scaling(1));
  if (entity.type === Type.CurveOnSurface) {
    fields.integer('the way it was made');
    fields.integer('the surface');
    const parametric = file.optionalPointer(fields, 'the curve in parameters');
    const spatial = file.optionalPointer(fields, 'the curve in space');
    if (!parametric && !spatial) throw fields.error('it has no curve');
    return sampleEdge(file, parametric ? [parametric] : [], () => spatial, placement);
  }
  if (entity.type === Type.Boundary) {
    for (const name of ['the kind of boundary', 'the preferred form', 'the surface']) fields.integer(name);
    return Array.from({ length: fields.count('the number of curves', 3) }, () => {
      const spatial = file.pointer(fields, 'a curve in space');
      fields.integer('the sense');
      const parametric = Array.from({ length: fields.count('the number of curves in parameters') }, () =>
        file.pointer(fields, 'a curve in parameters'),
      );
      return sampleEdge(file, parametric, () => spatial, placement);
    }).flat();
  }
  return Array.from({ length: fields.count('the number of edges', 5) }, () =>
    readEdge(file, fields, placement),
  ).flat();
}

function readEdge(file: IgesFile, fields: Fields, placement: Placement): Loop {
  const isVertex = fields.integer('the kind of edge', 0, 1) === 1;
  const list = file.pointer(fields, 'the list of edges', isVertex ? undefined : Type.EdgeList);
  const index = fields.integer('the index of the edge', 1);
  fields.integer('the orientation');
  const parametric = Array.from({ length: fields.count('the number of curves in parameters', 2) }, () => {
    fields.integer('the isoparametric flag');
    return file.pointer(fields, 'a curve in parameters');
  });
  if (isVertex && parametric.length === 0) return [];
  return sampleEdge(
    file,
    parametric,
    () => (isVertex ? undefined : edgeCurves(file, list)[index - 1]),
    placement,
  );
}

const edgeLists = /* @__PURE__ */ new WeakMap<Entity, Entity[]>();

/** One list holds the edges of a whole solid, so it is read once. */
function edgeCurves(file: IgesFile, list: Entity): Entity[] {
  let curves = edgeLists.get(list);
  if (curves) return curves;
  const fields = file.fields(list);
  curves = Array.from({ length: fields.count('the number of edges', 5) }, () => {
    const curve = file.pointer(fields, 'the curve of an edge');
    for (let i = 0; i < 4; i++) fields.integer('a vertex');
    return curve;
  });
  edgeLists.set(list, curves);
  return curves;
}

function sampleEdge(
  file: IgesFile,
  parametric: readonly Entity[],
  spatialCurve: () => Entity | undefined,
  placement: Placement,
): Loop {
  const pieces = parametric.map((curve) => sampleCurve(file, curve, scaling(1)));
  if (pieces.length > 0 && pieces.every((piece) => piece !== undefined)) {
    return pieces.flat().map((samples) => ({ isParametric: true, samples }));
  }
  const curve = spatialCurve();
  const spatial = curve && sampleCurve(file, curve, placement);
  return spatial ? spatial.map((samples) => ({ isParametric: false, samples })) : [undefined];
}
