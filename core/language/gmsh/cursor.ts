import { MeshError } from '../../mesh/shape.ts';
import { encodingOf } from '../document/decode.ts';
import { quote } from '../fault.ts';

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;
const LONGEST_LINE = 1000;

/** Reads the numbers of a Gmsh file, which stand as text or, once `binary` is set, as bytes. */
export class Cursor {
  binary: { readonly littleEndian: boolean; readonly sizeBytes: number } | null = null;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly decoder: InstanceType<typeof TextDecoder> = new TextDecoder();
  private at: number = 0;
  private last: number = 0;

  constructor(file: Uint8Array) {
    const encoding = encodingOf(file);
    this.bytes = encoding === 'utf-8' ? file : new TextEncoder().encode(new TextDecoder(encoding).decode(file));
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.byteLength);
  }

  fault(message: string): MeshError {
    if (this.binary) return new MeshError(`byte ${this.last}: ${message}`);
    const endsLine = (byte: number, i: number): boolean =>
      byte === LINE_FEED || (byte === RETURN && this.bytes[i + 1] > RETURN);
    const line = this.bytes.subarray(0, this.last).reduce((count, byte, i) => count + +endsLine(byte, i), 1);
    return new MeshError(`line ${line}: ${message}`);
  }

  /** The next that is not empty, trimmed, with its end passed; null at the end of the file. */
  line(): string | null {
    const text = this.until((byte) => byte === LINE_FEED || byte === RETURN);
    if (this.bytes[this.at] === RETURN) this.at++;
    if (this.bytes[this.at] === LINE_FEED) this.at++;
    return text && text.trim();
  }

  /** Passes all up to and including `mark`. */
  skipPast(mark: string): void {
    const pattern = new TextEncoder().encode(mark);
    for (let at = this.bytes.indexOf(pattern[0], this.at); at >= 0; at = this.bytes.indexOf(pattern[0], at + 1)) {
      if (!pattern.every((byte, i) => this.bytes[at + i] === byte)) continue;
      this.at = at + pattern.length;
      return;
    }
    throw this.fault(`The file ends before ${quote(mark)}.`);
  }

  real(): number {
    const value = this.binary ? this.view.getFloat64(this.take(8), this.binary.littleEndian) : this.written();
    if (Number.isFinite(value)) return value;
    throw this.fault('This number is not finite.');
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.littleEndian) : this.whole(this.written());
  }

  size(): number {
    if (this.binary?.sizeBytes !== 8) return this.int();
    return Number(this.view.getBigUint64(this.take(8), this.binary.littleEndian));
  }

  /** A number of things that follow, each of which takes a byte at the least. */
  count(value: number = this.size()): number {
    if (this.whole(value) >= 0 && value <= this.bytes.length - this.at) return value;
    throw this.fault(`The file is too short for the ${value} entries that it announces.`);
  }

  private whole(value: number): number {
    if (Number.isInteger(value)) return value;
    throw this.fault('Expected a whole number.');
  }

  private written(): number {
    const word = this.until((byte) => byte <= SPACE)?.replaceAll('−', '-');
    if (word === undefined) throw this.fault('The file ends too early.');
    if (NUMBER.test(word)) return Number(word.replace(/d/i, 'e'));
    throw this.fault(
      word[0] === '$' ? 'This section has fewer entries than it announces.' : `${quote(word)} is not a number.`,
    );
  }

  private until(isEnd: (byte: number) => boolean): string | null {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] <= SPACE) this.at++;
    if (this.at === bytes.length) return null;
    this.last = this.at;
    while (this.at < bytes.length && !isEnd(bytes[this.at])) this.at++;
    const own = bytes.subarray(this.last, Math.min(this.at, this.last + LONGEST_LINE));
    const text = this.decoder.decode(own);
    return text.includes('\ufffd') ? new TextDecoder('windows-1252').decode(own) : text;
  }

  private take(count: number): number {
    this.last = this.at;
    this.at += count;
    if (this.at > this.bytes.length) throw this.fault('The file ends too early.');
    return this.last;
  }
}
