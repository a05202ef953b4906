// Finds a file's bodies, and every place at which its product structure puts each of them.
import { DisjointSets, groupBy, InputError } from "@ribbonflow/geometry";
import type { CadFile } from "@ribbonflow/registry";
import { composed, IDENTITY, inverted, type Placement } from "../shapes/placement";
import { EntityError, isId, type Entity, type Id } from "./entities";
import { readAxes, type Space } from "./read-shapes";
import { entitiesOf } from "./step-file";
import { textOf } from "./strings";
import { unitsOf } from "./units";

/** A solid or a sheet. Its `placement` is that of its first instance. */
export interface Body extends Space {
  readonly item: Entity;
  /** The representation that lists it, and that one's context. */
  readonly holder: Id;
  readonly context: Entity;
  readonly name: string;
  /** Into the file's coordinates and unit. */
  readonly instances: readonly Placement[];
  readonly uncertainty: number;
}

export const SOLIDS = ["MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"];
const BODIES = [...SOLIDS, "SHELL_BASED_SURFACE_MODEL"];

const WIREFRAMES = ["GEOMETRIC_CURVE_SET", "GEOMETRIC_SET", "EDGE_BASED_WIREFRAME_MODEL"];

const MOST_INSTANCES = 100_000;
const DEEPEST = 200;

export const isRepresentation = (entity: Entity): boolean =>
  entity.is("REPRESENTATION") || (/^\w*REPRESENTATION$/.test(entity.type) && Array.isArray(entity.args[1]));

export const isBoundedSurface = ({ type }: Entity): boolean =>
  /(BOUNDED|TRIMMED|COMPOSITE|SPLINE|BEZIER|UNIFORM)_SURFACE\b|SPLINE_SURFACE_WITH/.test(type);

const isBody = (item: Entity): boolean =>
  item.is(...BODIES) || (item.type === "GEOMETRIC_SET" && item.members(1).some(isBoundedSurface));

/** One representation within another: the axes `from` of the child come to lie on the axes `to` of the parent. */
interface Link {
  readonly id: Id;
  readonly child: Entity;
  readonly parent: Entity;
  readonly from?: Entity;
  readonly to?: Entity;
}

/** A `CARTESIAN_TRANSFORMATION_OPERATOR_3D` ends in its x and y axes, origin, scale and z axis. */
function readTarget(entity?: Entity): Placement {
  if (!entity) return IDENTITY;
  if (entity.is("AXIS2_PLACEMENT_3D")) return readAxes(entity);
  if (!entity.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D")) return IDENTITY;
  const [x, , origin, factor, z] = entity.args.slice(-5);
  return {
    ...readAxes(entity.with(["''", origin, z, x])),
    scale: factor === "$" ? 1 : entity.number(factor),
  };
}

export const bodiesOf = (file: CadFile): Body[] => placedItems(file, [...BODIES, "GEOMETRIC_SET"], isBody);

/** The sets of curves that belong to products' shapes. Those of annotations do not. */
export const wireframesOf = (file: CadFile): Body[] =>
  placedItems(file, [], (item) => item.is(...WIREFRAMES));

/** If the product structure leads to none, all those of the `types` count. */
function placedItems(file: CadFile, types: readonly string[], isWanted: (item: Entity) => boolean): Body[] {
  const entities = entitiesOf(file);
  const representation = (entity: Entity): Entity => entity.as("REPRESENTATION");
  const isWhole = ({ args }: Entity, ...places: number[]): boolean =>
    places.every((at) => isId(args[at]) && entities.has(args[at]));
  const shapes = entities
    .ofType("SHAPE_DEFINITION_REPRESENTATION")
    .filter(
      (shape) => isWhole(shape, 0, 1) && isWhole(shape.follow(0), 2) && isRepresentation(shape.follow(1)),
    )
    .map((shape) => ({ product: shape.follow(0).follow(2), shape: shape.follow(1) }))
    .filter(({ product }) => /^PRODUCT_DEFINITION(_WITH\w*)?$/.test(product.type));
  const relations = entities
    .ofType("SHAPE_REPRESENTATION_RELATIONSHIP", "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")
    .map((relation) =>
      relation.as("REPRESENTATION_RELATIONSHIP", "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"),
    )
    .filter(
      (relation) => isWhole(relation, 2, 3) && [2, 3].every((at) => isRepresentation(relation.follow(at))),
    );
  const usages = new Map(
    entities
      .ofType("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")
      .filter((usage) => isWhole(usage, 1) && isWhole(usage.follow(1), 2))
      .map((usage) => [usage.args[0], usage.follow(1).follow(2)]),
  );

  // Representations that are related with no transformation are one shape.
  const known = [
    ...new Set([
      ...shapes.map(({ shape }) => shape),
      ...relations.flatMap((one) => [one.follow(2), one.follow(3)]),
    ]),
  ];
  const numbers = new Map(known.map(({ id }, i) => [id, i]));
  const sets = new DisjointSets(known.length);
  const isPlacing = (relation: Entity): boolean => relation.args.length > 4 || usages.has(relation.id);
  for (const relation of relations)
    if (!isPlacing(relation))
      sets.join(numbers.get(relation.follow(2).id)!, numbers.get(relation.follow(3).id)!);
  const shapeOf = (one: Entity): Entity =>
    numbers.has(one.id) ? known[sets.find(numbers.get(one.id)!)] : one;
  const members = groupBy(known, shapeOf);
  const products = new Map(shapes.map(({ product, shape }) => [shapeOf(shape), product]));

  const links = relations.filter(isPlacing).map((relation): Link => {
    const change = isWhole(relation, 4) ? relation.follow(4) : undefined;
    const [from, to] = change?.is("ITEM_DEFINED_TRANSFORMATION")
      ? [change.follow(2), change.follow(3)]
      : [undefined, change];
    const [child, parent] = [relation.follow(2), relation.follow(3)];
    // Programs differ on which comes first. The product structure tells.
    const isSwapped = usages.get(relation.id)?.args[3] === (products.get(shapeOf(child))?.id ?? "");
    return isSwapped
      ? { id: relation.id, child: parent, parent: child, from: to, to: from }
      : { id: relation.id, child, parent, from, to };
  });
  const linksFrom = groupBy(links, ({ parent }) => shapeOf(parent));
  const mappedIn = (parent: Entity): Link[] =>
    representation(parent)
      .members(1)
      .filter(({ type }) => type === "MAPPED_ITEM")
      .map((item) => {
        const map = item.follow(1);
        return { id: item.id, parent, child: map.follow(1), from: map.follow(0), to: item.follow(2) };
      });

  const contextOf = (one: Entity): Entity => representation(one).follow(2);
  const unitOf = (one: Entity): Placement => ({
    ...IDENTITY,
    scale: (unitsOf(contextOf(one)).length ?? file.unit) / file.unit,
  });
  const axesIn = (one: Entity, axes?: Entity): Placement =>
    composed(composed(unitOf(one), readTarget(axes)), inverted(unitOf(one)));
  const nameOf = (product?: Entity): string =>
    product && isWhole(product, 2) && isWhole(product.follow(2), 2)
      ? textOf(product.follow(2).follow(2).args[0])
      : "";

  const bodies = new Map<Id, Body & { instances: Placement[] }>();
  const visited = new Set<Entity>();
  let count = 0;
  function visit(shape: Entity, around: Placement, path: readonly Id[], name: string): void {
    if (++count > MOST_INSTANCES || path.length > DEEPEST)
      throw new InputError(
        `the assembly has too many instances, as at ${path.at(-1)}`,
        "Export only the part to be mended.",
      );
    visited.add(shape);
    const own = members.get(shape) ?? [shape];
    const ownName = nameOf(products.get(shape)) || name;
    const items = own.flatMap((one) =>
      representation(one)
        .members(1)
        .filter(isWanted)
        .map((item) => [item, one] as const),
    );
    for (const [item, one] of new Map(items)) {
      const [context, placement] = [contextOf(one), composed(around, unitOf(one))];
      const { angle = 1, uncertainty = 0 } = unitsOf(context);
      if (!bodies.get(item.id)?.instances.push(placement))
        bodies.set(item.id, {
          item,
          holder: one.id,
          context,
          name: ownName,
          placement,
          angle,
          instances: [placement],
          uncertainty: uncertainty / file.unit,
        });
    }
    for (const { id, child, parent, from, to } of [
      ...(linksFrom.get(shape) ?? []),
      ...own.flatMap(mappedIn),
    ]) {
      if (path.includes(id)) throw new EntityError(id, "makes the assembly contain itself");
      const placement = composed(around, composed(axesIn(parent, to), inverted(axesIn(child, from))));
      visit(shapeOf(child), placement, [...path, id], ownName);
    }
  }

  const children = new Set([...links, ...known.flatMap(mappedIn)].map(({ child }) => shapeOf(child)));
  const roots = [...products.keys()].filter((shape) => !children.has(shape));
  for (const root of roots) visit(root, IDENTITY, [], "");
  // What no root leads to lies in a ring, which a start within it finds.
  for (const { parent } of links) if (!visited.has(shapeOf(parent))) visit(shapeOf(parent), IDENTITY, [], "");
  for (const shape of products.keys()) if (!visited.has(shape)) visit(shape, IDENTITY, [], "");
  if (bodies.size === 0)
    for (const item of entities.ofType(...types)) {
      const holder = entities
        .usersOf(item.id)
        .map((id) => entities.get(id))
        .find(isRepresentation);
      if (holder && !bodies.has(item.id)) visit(holder, IDENTITY, [], "");
    }
  return [...bodies.values()];
}
