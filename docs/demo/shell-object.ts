// The whole shell as a three.js object: one geometry, drawn once for each mirror image.
import * as THREE from 'three';
import { RAMP, type Range } from './colours.js';
import type { Frame, Setup } from './messages.js';
import { reflectionsOf, type Staging } from './whole-shell.js';

const INK = 0x1f2933;
/** The length of an arrow at full load, over the diagonal of the shell. */
const ARROW = 0.13;

/** Colours are looked up for each pixel, so that a steep field passes through all of them between two vertices. */
function rampTexture(): THREE.Texture {
  const bytes = RAMP.map((css) => new THREE.Color(css).getHex()).flatMap((hex) => [
    hex >> 16,
    hex >> 8,
    hex,
    255,
  ]);
  const texture = new THREE.DataTexture(Uint8Array.from(bytes), RAMP.length, 1);
  return Object.assign(texture, {
    colorSpace: THREE.SRGBColorSpace,
    magFilter: THREE.LinearFilter,
    needsUpdate: true,
  });
}

const SKIN = new THREE.MeshPhongMaterial({
  map: rampTexture(),
  side: THREE.DoubleSide,
  shininess: 40,
  specular: 0x181818,
  polygonOffset: true,
  polygonOffsetFactor: 1,
  polygonOffsetUnits: 1,
});
const EDGES = new THREE.LineBasicMaterial({ color: INK, transparent: true, opacity: 0.16 });
const SOLID = new THREE.MeshLambertMaterial({ color: INK });
/** From the origin to y = 1. */
const ARROW_PARTS = [
  new THREE.CylinderGeometry(0.025, 0.025, 0.7).translate(0, 0.35, 0),
  new THREE.ConeGeometry(0.09, 0.3).translate(0, 0.85, 0),
];

export class ShellObject extends THREE.Group {
  /** The box around the undeformed shell. */
  readonly box = new THREE.Box3();
  private readonly skin = new THREE.BufferGeometry();
  private readonly edges = new THREE.BufferGeometry();
  private readonly arrows: THREE.Group[] = [];

  constructor(
    private readonly setup: Setup,
    first: Frame,
    staging: Staging,
  ) {
    super();
    const blank = (size: number): THREE.BufferAttribute =>
      new THREE.BufferAttribute(new Float32Array((size * first.positions.length) / 3), size);
    const position = blank(3).copyArray(first.positions);
    this.skin
      .setAttribute('position', position)
      .setAttribute('normal', blank(3))
      .setAttribute('uv', blank(2));
    this.skin.setIndex(new THREE.BufferAttribute(setup.triangles, 1));
    this.edges.setAttribute('position', position).setIndex(new THREE.BufferAttribute(setup.lines, 1));
    for (const [x, y, z] of reflectionsOf(staging)) {
      const copy = new THREE.Group().add(
        new THREE.Mesh(this.skin, SKIN),
        new THREE.LineSegments(this.edges, EDGES),
      );
      copy.scale.set(x, y, z);
      // The bounds that three.js culls by are those of the undeformed shell.
      copy.children.forEach((child) => (child.frustumCulled = false));
      this.add(copy);
      this.box.expandByObject(copy);
      if (!setup.force || x < 0 || y < 0) continue;
      const arrow = new THREE.Group().add(...ARROW_PARTS.map((part) => new THREE.Mesh(part, SOLID)));
      this.arrows.push(arrow);
      copy.add(arrow);
    }
  }

  show(frame: Frame, values: Float32Array, { low, high }: Range): void {
    const { position, normal, uv } = this.skin.attributes;
    position.array.set(frame.positions);
    normal.array.set(frame.normals);
    values.forEach((value, k) => uv.setXY(k, (value - low) / (high - low || 1), 0.5));
    position.needsUpdate = normal.needsUpdate = uv.needsUpdate = true;
    this.placeArrows(frame);
  }

  /** An arrow stays outside the shell: one that pushes ends on it, and one that pulls starts there. */
  private placeArrows({ loadFactor, positions, normals }: Frame): void {
    const direction = new THREE.Vector3(...(this.setup.force ?? [])).multiplyScalar(loadFactor).normalize();
    const length = ARROW * this.box.getSize(new THREE.Vector3()).length() * Math.abs(loadFactor) ** 0.3;
    const pushes = direction.dot(new THREE.Vector3().fromArray(normals)) < 0;
    for (const arrow of this.arrows) {
      arrow.visible = length > 0;
      arrow.scale.setScalar(length);
      arrow.quaternion.setFromUnitVectors(new THREE.Vector3(0, 1, 0), direction);
      arrow.position.fromArray(positions).addScaledVector(direction, pushes ? -length : 0);
    }
  }

  release(): void {
    this.skin.dispose();
    this.edges.dispose();
  }
}
