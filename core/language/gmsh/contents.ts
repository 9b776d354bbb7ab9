/** The sections of a Gmsh file, in the formats 2.2 and 4.1. */
import { quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { Cursor } from './cursor.ts';

export interface GmshElement {
  readonly tag: number;
  readonly dimension: number;
  readonly corners: number;
  /** Node tags. */
  readonly nodes: readonly number[];
  /** The tags of its physical groups. */
  readonly groups: readonly number[];
}

export interface Contents {
  readonly nodes: Map<number, readonly number[]>;
  readonly elements: GmshElement[];
  /** By `${dimension} ${tag}`. */
  readonly names: Map<string, string>;
}

/** By Gmsh's type: the dimension, the corners and the nodes. */
const TYPES: Readonly<Record<number, readonly [number, number, number]>> = {
  15: [0, 1, 1],
  1: [1, 2, 2],
  8: [1, 2, 3],
  2: [2, 3, 3],
  9: [2, 3, 6],
  3: [2, 4, 4],
  16: [2, 4, 8],
  10: [2, 4, 9],
  5: [3, 8, 8],
  17: [3, 8, 20],
  12: [3, 8, 27],
};
const SOLIDS = { tetrahedra: [4, 11], prisms: [6, 13, 18], pyramids: [7, 14, 19] };

class Reader implements Contents {
  readonly nodes: Contents['nodes'] = new Map();
  readonly elements: GmshElement[] = [];
  readonly names: Contents['names'] = new Map();
  private readonly groups: Map<string, number[]> = new Map();
  private readonly cursor: Cursor;
  private readonly isOld: boolean;

  constructor(bytes: Uint8Array) {
    const cursor = (this.cursor = new Cursor(bytes));
    let first = cursor.line();
    for (; first === '$Comments'; first = cursor.line()) cursor.skipPast('$EndComments');
    if (first !== '$MeshFormat') throw cursor.fault("This is no Gmsh mesh, which starts with '$MeshFormat'.");
    const [version, isBinary, sizeBytes] = (cursor.line() ?? '').split(/\s+/);
    this.isOld = /^2(\.[012])?$/.test(version);
    if (!this.isOld && version !== '4.1') {
      throw cursor.fault(`The format ${quote(version)} is not read. Save the mesh in the format 4.1 or 2.2.`);
    }
    if (isBinary === '1') {
      cursor.binary = { littleEndian: true, sizeBytes: Number(sizeBytes) };
      if (cursor.int() !== 1) cursor.binary = { ...cursor.binary, littleEndian: false };
    }
    this.end('$MeshFormat');
    for (let section = cursor.line(); section !== null; section = cursor.line()) this.read(section);
  }

  private read(section: string): void {
    if (section === '$PhysicalNames') this.readNames();
    else if (section === '$Entities') this.readEntities();
    else if (section === '$Nodes' && this.isOld)
      this.times(this.writtenCount(), () => this.addNode(this.cursor.int(), 0));
    else if (section === '$Nodes')
      this.readBlocks((dimension, _, parametric) => this.readNodes(dimension * parametric));
    else if (section === '$Elements' && this.isOld) this.readOldElements();
    else if (section === '$Elements') this.readBlocks((...header) => this.readElements(...header));
    else if (section === '$PartitionedEntities') throw this.cursor.fault('Save the mesh without partitions.');
    else if (/^\$(?!End)\w+$/.test(section)) return this.cursor.skipPast(`$End${section.slice(1)}`);
    else throw this.cursor.fault(`Expected the start of a section, not ${quote(section)}.`);
    this.end(section);
  }

  private end(section: string): void {
    const mark = `$End${section.slice(1)}`;
    if (this.cursor.line() !== mark) throw this.cursor.fault(`Expected '${mark}' after the entries announced.`);
  }

  private times<T>(count: number, read: () => T): T[] {
    return Array.from({ length: count }, read);
  }

  /** These counts are text in a binary file too. */
  private writtenCount(): number {
    return this.cursor.count(Number(this.cursor.line()));
  }

  private readNames(): void {
    this.times(this.writtenCount(), () => {
      const [, dimension, tag, name] = /^(\d)\s+(-?\d+)\s+["“]?(.*?)["”]?$/.exec(this.cursor.line() ?? '') ?? [];
      if (name === undefined) throw this.cursor.fault('Expected a dimension, a number and a name in quotes.');
      this.names.set(`${dimension} ${tag}`, name);
    });
  }

  private readEntities(): void {
    const { cursor } = this;
    const tags = (): number[] => this.times(cursor.count(), () => Math.abs(cursor.int()));
    this.times(4, () => cursor.count()).forEach((count, dimension) =>
      this.times(count, () => {
        const tag = cursor.int();
        this.times(dimension === 0 ? 3 : 6, () => cursor.real());
        this.groups.set(`${dimension} ${tag}`, tags());
        if (dimension > 0) tags();
      }),
    );
  }

  private readBlocks(readBlock: (dimension: number, entity: number, kind: number) => void): void {
    const { cursor } = this;
    const blocks = cursor.count();
    this.times(3, () => cursor.size());
    this.times(blocks, () => readBlock(cursor.int(), cursor.int(), cursor.int()));
  }

  private readNodes(parameters: number): void {
    if (!(parameters >= 0 && parameters <= 3)) throw this.cursor.fault('This is not the start of a block of nodes.');
    for (const tag of this.times(this.cursor.count(), () => this.cursor.size())) this.addNode(tag, parameters);
  }

  private addNode(tag: number, parameters: number): void {
    if (this.nodes.has(tag)) throw this.cursor.fault(`The node ${tag} is given twice.`);
    this.nodes.set(tag, this.times(3 + parameters, () => this.cursor.real()).slice(0, 3));
  }

  private readElements(dimension: number, entity: number, type: number): void {
    const groups = this.groups.get(`${dimension} ${entity}`) ?? [];
    this.times(this.cursor.count(), () => this.addElement(this.cursor.size(), type, groups));
  }

  /** In a binary file, a header serves several elements. */
  private readOldElements(): void {
    const { cursor } = this;
    const add = (tag: number, type: number, tags: number): void =>
      this.addElement(
        tag,
        type,
        this.times(tags, () => Math.abs(cursor.int()))
          .slice(0, 1)
          .filter(Boolean),
      );
    for (let left = this.writtenCount(); left > 0;) {
      const [first, second, tags] = [cursor.int(), cursor.int(), cursor.count(cursor.int())];
      if (cursor.binary) this.times(cursor.count(second), () => add(cursor.int(), first, tags));
      else add(first, second, tags);
      left -= cursor.binary ? second : 1;
    }
  }

  private addElement(tag: number, type: number, groups: readonly number[]): void {
    const { cursor } = this;
    if (!(type in TYPES)) {
      const solid = Object.entries(SOLIDS).find(([, types]) => types.includes(type))?.[0];
      throw cursor.fault(
        solid
          ? `The mesh has ${solid}, such as element ${tag}. In three dimensions only hexahedra are read; Mesh.SubdivisionAlgorithm = 2 makes them.`
          : `Element ${tag} has the type ${type}. Only triangles, quadrilaterals and hexahedra of order 1 or 2 are read.`,
      );
    }
    if (this.elements.length >= 3 * LIMITS.elements) {
      throw cursor.fault(`The mesh has more than the limit of ${LIMITS.elements} cells.`);
    }
    const [dimension, corners, count] = TYPES[type];
    const nodes = this.times(count, () => (this.isOld ? cursor.int() : cursor.size()));
    const missing = nodes.find((node) => !this.nodes.has(node));
    if (missing !== undefined)
      throw cursor.fault(`Element ${tag} has the node ${missing}, which the file does not give.`);
    this.elements.push({ tag, dimension, corners, nodes, groups });
  }
}

export const contentsOf = (bytes: Uint8Array): Contents => new Reader(bytes);
