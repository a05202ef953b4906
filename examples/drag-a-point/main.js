import { open } from "ribbonflow/browser";
import ribbons from "ribbonflow/examples/five-sided.ribbons.json";
import * as THREE from "three";
import { DragControls } from "three/addons/controls/DragControls.js";

const say = (role, text) => (document.querySelector(`[role=${role}]`).textContent = text);
const complain = (error) => say("alert", `${error.message}. ${error.hint ?? ""}`);

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);
const camera = new THREE.PerspectiveCamera(35, innerWidth / innerHeight, 1, 2000);
camera.up.set(0, 0, 1);
camera.position.set(0, -170, 150);
camera.lookAt(0, 0, 0);
const surface = new THREE.Mesh(
  new THREE.BufferGeometry(),
  new THREE.MeshNormalMaterial({ side: THREE.DoubleSide }),
);
const scene = new THREE.Scene().add(surface);
const draw = () => renderer.render(scene, camera);

const model = await open(ribbons);

const orange = new THREE.MeshBasicMaterial({ color: "#ff8000", depthTest: false });
const handles = model
  .controlPoints()
  .filter(({ layer }) => layer === 1)
  .map(({ key, position }) => {
    const handle = new THREE.Mesh(new THREE.SphereGeometry(1.5), orange);
    handle.position.fromArray(position);
    handle.userData = { key, rest: handle.position.clone() };
    return handle;
  });
scene.add(...handles);

model.results$.subscribe(({ mesh, ran }) => {
  surface.geometry.dispose();
  surface.geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.Float32BufferAttribute(mesh.positions, 3))
    .setAttribute("normal", new THREE.Float32BufferAttribute(mesh.normals, 3))
    .setIndex(new THREE.BufferAttribute(mesh.triangles, 1));
  if (ran.length > 0) say("status", `Ran ${ran.join(", ")}.`);
  draw();
});

const displacements = {};
const controls = new DragControls(handles, camera, renderer.domElement);
controls.addEventListener("drag", ({ object: { position, userData } }) => {
  displacements[userData.key] = { by: position.clone().sub(userData.rest).toArray() };
  model.set({ "edits.displacements": displacements }, { drag: true }).catch(complain);
});
// Reading the warnings measures the surface, which takes longer than a step of the drag.
controls.addEventListener("dragend", () =>
  model.set({}).then(({ warnings }) => say("alert", warnings.join(" ")), complain),
);

document.querySelector("button").addEventListener("click", () =>
  model.export("step").then((bytes) => {
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: "surface.step" }).click();
    say("alert", model.result.warnings.join(" "));
  }, complain),
);
