import { described, object, PAIR, SCALAR, TEXT, TEXTS, type JsonSchema } from './schema-parts.ts';

/** Those that a mesh can extend along, in the order in which a domain has them. */
export const MESH_AXES = ['x', 'y', 'r', 'z'] as const;

const eachOf = <Name extends string>(names: readonly Name[], schema: JsonSchema): Record<Name, JsonSchema> =>
  Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, JsonSchema>;

export const byAxis = (schema: JsonSchema): JsonSchema => object(eachOf(MESH_AXES, schema));

const oneOrMore = (item: JsonSchema): JsonSchema => ({ anyOf: [item, { type: 'array', items: item }] });

export const SIDE_KEYS = {
  from: described('The corner at which the side starts.', PAIR),
  name: described('The boundary that the side belongs to.', TEXT),
  through: described('Makes it an arc through this point.', PAIR),
  centre: described('Makes it the shorter arc about this point.', PAIR),
  turn: described('Makes it an arc that turns by this angle, positive to the left.', SCALAR),
};

const PATH = { type: 'array', items: { anyOf: [PAIR, object(SIDE_KEYS, ['from'])] }, minItems: 2 };

export const FIGURE_KEYS = {
  name: described('The name of its boundary.', TEXT),
  ...eachOf(MESH_AXES, described('The range of a box.', PAIR)),
  centre: described('The centre of a circle.', PAIR),
  radius: described('The radius of a circle.', SCALAR),
  outline: described('The corners of a closed path of lines and arcs.', PATH),
};

export const REFINE_KEYS = {
  ...FIGURE_KEYS,
  name: described('A boundary to refine along, in place of a region.', TEXT),
  size: described('The largest size of the first elements there.', SCALAR),
};

export const DOMAIN_KEYS = {
  box: described('The ends of one to three axes. They may depend on parameters.', byAxis(PAIR)),
  outline: described('A circle, or the corners of a closed path of lines and arcs, in place of a box.', {
    anyOf: [PATH, object(FIGURE_KEYS)],
  }),
  mesh: described('A Gmsh file, in place of a box.', TEXT),
  axes: described('The axes of an outline or a mesh: [r, z] makes it cylindrical.', TEXTS),
  periodic: described('The axes whose two ends are joined.', TEXTS),
  remove: described('Boxes, circles and outlines to cut away.', oneOrMore(object(FIGURE_KEYS))),
  refine: described('Regions and boundaries with smaller first elements.', oneOrMore(object(REFINE_KEYS, ['size']))),
  map: described('Axis → its new coordinate, in the old ones.', byAxis(SCALAR)),
  homogeneous: described(
    'Direction → the wavenumber of disturbances along it.',
    object(eachOf(['x', 'y', 'z', 'theta'], SCALAR)),
  ),
};
