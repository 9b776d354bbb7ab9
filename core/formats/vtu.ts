/** VTK's XML format for unstructured grids, with its arrays in base64. */
import { endianness } from 'node:os';
import { determinant } from '../mesh/metric.ts';
import { interleaved } from '../studies/views/exact-samples.ts';
import type { Cells, WholeField, WholeState } from '../studies/views/whole-state.ts';

type Numbers = Float64Array | Int32Array | Uint8Array;

/** By dimension, VTK's line, quad and hexahedron. Their corners go round each face. */
const CELL_TYPES = [0, 3, 9, 12];
const CORNER_ORDER = [0, 1, 3, 2, 4, 5, 7, 6];
/** Base64 goes by threes. */
const BLOCK_BYTES = 3 * 2 ** 18;

const attribute = (text: string): string => text.replace(/[^\w .]/gu, (character) => `&#${character.codePointAt(0)};`);

function* dataArray(name: string, values: Numbers, components: number = 1): Generator<string> {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const shape = `${components > 1 ? ` NumberOfComponents="${components}"` : ''} NumberOfTuples="${values.length / components}"`;
  yield `<DataArray type="${type}" Name="${attribute(name)}"${shape} format="binary">`;
  const length = BigUint64Array.of(BigInt(values.byteLength));
  const bytes = Buffer.concat(
    [length, values].map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  );
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) yield bytes.toString('base64', at, at + BLOCK_BYTES);
  yield '</DataArray>\n';
}

/** A cylindrical domain lies at theta = 0, where r is x and theta points along y. */
const SPACE = [['x', 'r'], ['y', 'theta'], ['z']];

/** VTK's points and vectors have three components in any dimension. `names` are the directions of the lists. */
function spatial(lists: readonly Float64Array[], names: readonly string[]): Float64Array {
  const zeros = new Float64Array(lists[0].length);
  return interleaved(SPACE.map((alike) => lists.find((_, k) => alike.includes(names[k])) ?? zeros));
}

function* fieldArrays({ name, shape, components }: WholeField, directions: readonly string[]): Generator<string> {
  const parts = components[0].imaginary
    ? ([
        ['_re', 'values'],
        ['_im', 'imaginary'],
      ] as const)
    : ([['', 'values']] as const);
  for (const [suffix, part] of parts) {
    const lists = components.map((component) => component[part] as Float64Array);
    yield* shape === 'vector'
      ? dataArray(name + suffix, spatial(lists, directions), 3)
      : dataArray(name + suffix, lists[0]);
  }
}

/** A cell that the mesh has the other way round is mirrored, since VTK gives it a negative volume. */
function connectivityOf({ axes, corners }: Cells): Int32Array {
  const count = 2 ** axes.length;
  const connectivity = new Int32Array(corners.length);
  for (let first = 0; first < corners.length; first += count) {
    const edges = axes.flatMap((_, d) =>
      axes.map(({ values }) => values[corners[first + 2 ** d]] - values[corners[first]]),
    );
    const mirror = determinant(edges) < 0 ? 1 : 0;
    for (let k = 0; k < count; k++) connectivity[first + k] = corners[first + (CORNER_ORDER[k] ^ mirror)];
  }
  return connectivity;
}

export function* vtuOf(state: WholeState): Generator<string> {
  const { cells, fields, parameters, eigenvalue, directions, homogeneous } = state;
  if (!cells) throw new Error('A problem without a domain has no fields for VTU. Write its state to a .csv file.');
  const { axes, elements } = cells;
  yield '<?xml version="1.0"?>\n';
  yield `<VTKFile type="UnstructuredGrid" version="1.0" byte_order="${endianness() === 'LE' ? 'Little' : 'Big'}Endian" header_type="UInt64">\n`;
  yield '<UnstructuredGrid>\n<FieldData>\n';
  const constants = {
    ...parameters,
    ...Object.fromEntries(homogeneous.map(({ name, wavenumber }) => [`wavenumber_${name}`, wavenumber])),
    ...(eigenvalue && { eigenvalue_re: eigenvalue.re, eigenvalue_im: eigenvalue.im }),
  };
  for (const [name, value] of Object.entries(constants)) yield* dataArray(name, Float64Array.of(value));
  for (const field of fields) if (field.shape === 'number') yield* fieldArrays(field, directions);
  yield `</FieldData>\n<Piece NumberOfPoints="${axes[0].values.length}" NumberOfCells="${elements.length}">\n<Points>\n`;
  yield* dataArray(
    'Points',
    spatial(
      axes.map(({ values }) => values),
      axes.map(({ name }) => name),
    ),
    3,
  );
  yield '</Points>\n<Cells>\n';
  yield* dataArray('connectivity', connectivityOf(cells));
  yield* dataArray(
    'offsets',
    elements.map((_, cell) => (cell + 1) * 2 ** axes.length),
  );
  yield* dataArray('types', new Uint8Array(elements.length).fill(CELL_TYPES[axes.length]));
  yield '</Cells>\n<PointData>\n';
  for (const field of fields) if (field.shape !== 'number') yield* fieldArrays(field, directions);
  yield '</PointData>\n<CellData>\n';
  yield* dataArray('element', elements);
  yield '</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}
