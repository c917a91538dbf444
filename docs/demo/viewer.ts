// The camera, the lights and the canvas. It draws only when something has changed, to leave the processor to the solve.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { ShellObject } from './shell-object.js';
import type { Staging } from './whole-shell.js';

const FIELD_OF_VIEW = 24;
/** From the eye to the shell, over the shell's diagonal. */
const DISTANCE = 2.75;

export class Viewer {
  private readonly renderer: THREE.WebGLRenderer;
  private readonly scene = new THREE.Scene();
  private readonly camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;
  private shell?: ShellObject;
  private pending = false;

  /** @throws If the browser has no WebGL. */
  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    const lamp = new THREE.DirectionalLight(0xffffff, 2.2);
    lamp.position.set(-0.5, 0.7, 1);
    this.camera.up.set(0, 0, 1);
    this.scene.add(new THREE.AmbientLight(0xffffff, 1.2), this.camera.add(lamp, lamp.target));
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.redraw());
    new ResizeObserver(() => this.resize(canvas.clientWidth, canvas.clientHeight)).observe(canvas);
  }

  /** Replaces the shell. The camera moves only if it is given a `staging`. */
  present(shell: ShellObject, staging?: Staging): void {
    this.shell?.removeFromParent().release();
    this.scene.add((this.shell = shell));
    if (!staging) return;
    const diagonal = shell.box.getSize(new THREE.Vector3()).length();
    const distance = DISTANCE * diagonal;
    const centre = shell.box.getCenter(this.controls.target);
    centre.z += (staging.lift ?? 0) * diagonal;
    this.camera.position.fromArray(staging.view).setLength(distance).add(centre);
    Object.assign(this.camera, { near: distance / 50, far: distance * 10 }).updateProjectionMatrix();
    this.controls.maxDistance = 5 * distance;
    this.controls.update();
  }

  redraw(): void {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.renderer.render(this.scene, this.camera);
    });
  }

  private resize(width: number, height: number): void {
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.zoom = Math.min(1, this.camera.aspect);
    this.camera.updateProjectionMatrix();
    this.redraw();
  }
}
