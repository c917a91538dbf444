import type { Entity, IgesFile } from './file.js';
import { FACE_NAMES, isContainer, isWrapper, Type } from './kinds.js';
import { readBase } from './loops.js';
import { compose, MAX_NESTING, type Placement, placementOf, scaling } from './placement.js';

/** The entities in a solid, shell, subfigure or instance, and the map from their space to its own. */
interface Contents {
  readonly members: readonly Entity[];
  readonly map?: Placement;
}

/**
 * Visits each face of the model once for each time that it is placed, in the order of the directory, and then,
 * with no placement, each face that nothing places. What belongs to what is taken from the pointers, as
 * writers do not agree on the status flags.
 */
export function forEachFace(
  file: IgesFile,
  world: Placement,
  visit: (face: Entity, placement: Placement | undefined) => void,
): void {
  const contents = new Map<Entity, Contents>();
  const owned = new Set<Entity>();
  const unplaced = new Set<Entity>();
  const bases: Entity[] = [];
  for (const entity of file.entities) {
    if (isContainer(entity.type)) {
      const found = readContents(file, entity);
      contents.set(entity, found);
      for (const member of found.members) owned.add(member);
    } else if (isFace(file, entity)) {
      unplaced.add(entity);
      const base = baseOf(file, entity);
      if (base && base !== entity && !isWrapper(base.type) && !isContainer(base.type)) bases.push(base);
    }
  }
  const faces = new Set(unplaced);
  for (const base of bases) {
    owned.add(base);
    unplaced.delete(base);
  }

  const enter = (entity: Entity, parent: Placement, depth: number): void => {
    if (depth > MAX_NESTING) throw file.error(entity, 'it contains itself');
    if (faces.has(entity)) {
      unplaced.delete(entity);
      visit(entity, parent);
    }
    const inside = contents.get(entity);
    if (!inside) return;
    file.spend(entity, inside.members.length);
    const placement = placementOf(file, entity, parent);
    const inner = inside.map ? compose(placement, inside.map) : placement;
    for (const member of inside.members) enter(member, inner, depth + 1);
  };
  for (const entity of file.entities) {
    if (!owned.has(entity) && entity.type !== Type.Subfigure) enter(entity, world, 0);
  }
  for (const face of unplaced) visit(face, undefined);
}

function isFace(file: IgesFile, entity: Entity): boolean {
  // An unbounded plane serves to clip a view.
  if (entity.type === Type.Plane) return entity.form !== 0;
  if (entity.type === Type.RectangularArray || entity.type === Type.CircularArray) {
    const { type } = file.pointer(file.fields(entity), 'the entity to repeat');
    return type in FACE_NAMES || isContainer(type);
  }
  return entity.type in FACE_NAMES;
}

/** The surface that only serves to define a face. */
function baseOf(file: IgesFile, face: Entity): Entity | undefined {
  if (isWrapper(face.type)) return readBase(file, face).surface;
  if (face.type !== Type.OffsetSurface) return undefined;
  const fields = file.fields(face);
  fields.reals(4, 'the offset');
  return file.pointer(fields, 'the surface');
}

function readContents(file: IgesFile, entity: Entity): Contents {
  const fields = file.fields(entity);
  const oriented = (type: number): Entity => {
    const member = file.pointer(fields, 'a member', type);
    fields.integer('the orientation');
    return member;
  };
  const list = (size: number, read: () => Entity): Entity[] =>
    Array.from({ length: fields.count('the number of members', size) }, read);
  if (entity.type === Type.Shell) return { members: list(2, () => oriented(Type.Face)) };
  if (entity.type === Type.Solid)
    return { members: [oriented(Type.Shell), ...list(2, () => oriented(Type.Shell))] };
  if (entity.type === Type.Subfigure) {
    fields.integer('the depth');
    fields.string();
    return { members: list(1, () => file.pointer(fields, 'a member')) };
  }
  const subfigure = file.pointer(fields, 'the subfigure', Type.Subfigure);
  const [x, y, z] = Array.from('xyz', (name) => fields.real(name));
  const factor = fields.real('the scale', 1);
  if (factor === 0) throw fields.error('its scale is 0');
  return { members: [subfigure], map: scaling(factor, [x, y, z]) };
}
