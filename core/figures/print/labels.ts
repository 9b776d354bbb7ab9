/** Places the labels of points and the captions of contours. */
import { overlap } from '../chart/labels.ts';
import type { Box } from '../chart/layout.ts';
import type { Area, Caption, Marker, XY } from '../chart/scene.ts';
import { Coverage } from './coverage.ts';
import { path, polylines, textAt } from './drawing.ts';
import type { Path, Text } from './drawing.ts';
import {
  between,
  bottomOf,
  centreOf,
  distance,
  encloses,
  grown,
  isWithin,
  rightOf,
  spotAt,
  turned,
} from './geometry.ts';
import { isOpaque } from './marks.ts';
import { BLACK, lightness, WHITE } from './palette.ts';
import { THINNEST } from './pen.ts';
import type { Pen } from './pen.ts';
import type { Projected } from './projection.ts';

const [LABEL_SCALE, CAPTION_SCALE] = [0.9, 0.85];
/** In ems from the symbol. Beyond the first two, a line leads to the label. */
const REACHES = [0.15, 0.45, 1.2, 2, 3, 4.2];
/** Angles from the right, clockwise, with the best first: the upper diagonals. */
const ANGLES = [14, 10, 2, 6, 12, 0, 8, 4, 13, 11, 15, 9, 1, 7, 3, 5].map((step) => (step * Math.PI) / 8);

const nearestIn = (box: Box, [x, y]: XY): XY => [
  Math.min(Math.max(x, box.left), rightOf(box)),
  Math.min(Math.max(y, box.top), bottomOf(box)),
];

export class Labels {
  readonly texts: Text[] = [];
  /** Those that lie on a line, which is to be broken for them. */
  readonly covering: Text[] = [];
  readonly leaders: Path[] = [];
  /** The labels that found no room. */
  readonly dropped: string[] = [];
  /** Lines, which a label may cover at a pinch. */
  private readonly lines: Coverage;
  /** Symbols and leaders, which it may not. */
  private readonly solids: Coverage;
  private readonly written: Box[] = [];
  private readonly areas: readonly Area[];
  private readonly frame: Box;
  private readonly pen: Pen;

  constructor(marks: readonly Projected[], frame: Box, pen: Pen) {
    [this.frame, this.pen] = [frame, pen];
    [this.lines, this.solids] = [new Coverage(frame, pen.em), new Coverage(frame, pen.em)];
    this.areas = marks.filter((mark) => mark.kind === 'area').filter(isOpaque);
    for (const mark of marks) {
      if (mark.kind === 'line') mark.pieces.forEach((piece) => this.lines.addLine(piece));
      if (mark.kind !== 'marker') continue;
      mark.bars.forEach((piece) => this.lines.addLine(piece));
      this.solids.addBox(grown(spotAt(mark.at), 0.4 * mark.size * pen.pixel));
    }
  }

  /** Whether a box would hide nothing. */
  isBlank(box: Box): boolean {
    return this.isFree(box) && this.lines.within(box) === 0 && this.fillAt(centreOf(box)) === undefined;
  }

  reserve(box: Box): void {
    this.written.push(box);
  }

  private fillAt(at: XY): Area | undefined {
    return this.areas.findLast(({ rings }) => encloses(rings, at));
  }

  private isInFrame(box: Box): boolean {
    return isWithin(box, grown(this.frame, -0.45 * this.pen.em));
  }

  private isFree(box: Box): boolean {
    return this.solids.within(box) === 0 && !this.written.some((other) => overlap(box, other));
  }

  private write(text: Text): void {
    const fill = this.fillAt(centreOf(text.box));
    this.texts.push(fill && lightness(this.pen.colour(fill.ink)) < 0.45 ? { ...text, colour: WHITE } : text);
    if (this.lines.within(text.box) > 0) this.covering.push(text);
    this.reserve(grown(text.box, 0.2 * this.pen.em));
  }

  /** Each takes the nearest place that is off the curves and cannot be read as another point's. */
  addPoints(markers: readonly Marker[]): void {
    const { em, pixel } = this.pen;
    const done: Marker[] = [];
    for (const marker of markers) {
      const { at, label = '', size } = marker;
      if (done.some((other) => other.label === label && distance(other.at, at) < 0.3 * em)) continue;
      done.push(marker);
      const block = this.pen.set(label, { scale: LABEL_SCALE, width: 12 * em });
      const rivals = markers.filter((other) => other.label !== label && distance(other.at, at) < 12 * em);
      const radius = (size * pixel) / 2;
      let [chosen, least]: [{ text: Text; isLed: boolean } | undefined, number] = [undefined, Infinity];
      for (const [ring, reach] of REACHES.entries()) {
        for (const [rank, angle] of ANGLES.entries()) {
          const [dx, dy, away] = [Math.cos(angle), Math.sin(angle), radius + reach * em];
          const anchor = [dx, dy].map((part) => 0.5 - Math.min(Math.max(0.75 * part, -0.5), 0.5));
          const text = textAt(block, [at[0] + away * dx, at[1] + away * dy], [anchor[0], anchor[1]]);
          const base = reach + rank / 50;
          if (base >= least || !this.isInFrame(text.box) || !this.isFree(text.box)) continue;
          const gapTo = (point: XY): number => distance(point, nearestIn(text.box, point));
          const isLed = ring > 1;
          const isAmbiguous = rivals.some((other) => gapTo(other.at) < (isLed ? 0.8 * em : gapTo(at) + 0.2 * em));
          const covered = this.lines.within(grown(text.box, 0.12 * em)) / em ** 2;
          const crossed = isLed && !this.canLead(at, nearestIn(text.box, at), radius);
          const cost = base + 3 * Number(isAmbiguous) + 2 * Number(crossed) + (covered > 0 ? 3.5 + 5 * covered : 0);
          if (cost < least) [chosen, least] = [{ text, isLed }, cost];
        }
      }
      if (chosen === undefined) this.dropped.push(label);
      else {
        if (chosen.isLed) this.lead(at, nearestIn(grown(chosen.text.box, 0.1 * em), at), radius);
        this.write(chosen.text);
      }
    }
  }

  private canLead(from: XY, to: XY, radius: number): boolean {
    return [0.3, 0.5, 0.7, 0.9].every((share) => {
      return this.isFree(spotAt(between(between(from, to, radius / distance(from, to)), to, share)));
    });
  }

  private lead(from: XY, to: XY, radius: number): void {
    const line = [between(from, to, (radius + 0.08 * this.pen.em) / distance(from, to)), to];
    this.leaders.push(...path(polylines([line]), { stroke: BLACK, width: Math.max(0.55 * this.pen.pixel, THINNEST) }));
    this.solids.addLine(line);
  }

  /** It runs along its line, at an early place where that is straight and no other line comes near. */
  addCaption({ text, places, ink, fixed }: Caption): void {
    if (fixed) return places.slice(0, 1).forEach((at) => this.write(textAt(this.pen.set(text), at, [0.5, 0.5])));
    const { em } = this.pen;
    const block = this.pen.set(text, { scale: CAPTION_SCALE });
    const [long, high] = [block.width / 2 + 0.1 * em, (block.ascent + block.descent) / 2 + 0.05 * em];
    const shares = Array.from({ length: 21 }, (_, step) => step / 10 - 1);
    let [chosen, least]: [Text | undefined, number] = [undefined, Infinity];
    for (const [rank, at] of places.entries()) {
      const base = rank / places.length;
      if (base >= least) break;
      const candidate = textAt(block, at, [0.5, 0.5], this.lines.slopeAt(at), this.pen.colour(ink));
      if (!this.isInFrame(candidate.box) || this.written.some((box) => overlap(box, candidate.box))) continue;
      const inkedAlong = (coverage: Coverage, level: number): number =>
        shares.filter((share) => {
          const [dx, dy] = turned([share * long, level * high], candidate.angle);
          return coverage.isInked([at[0] + dx, at[1] + dy]);
        }).length / shares.length;
      if ([-1, -0.5, 0, 0.5, 1].some((level) => inkedAlong(this.solids, level) > 0)) continue;
      const crowding = [-1, -0.75, -0.5, 0.5, 0.75, 1].reduce((sum, level) => sum + inkedAlong(this.lines, level), 0);
      const cost = base + 2 * crowding + Math.abs(candidate.angle) / 400;
      if (cost < least) [chosen, least] = [candidate, cost];
    }
    if (chosen) this.write(chosen);
  }
}
