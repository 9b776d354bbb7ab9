import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { originOf, polylines } from './drawing.ts';
import type { Drawing, Item, Path, Text } from './drawing.ts';

type Document = PDFKit.PDFDocument;

function drawPath(pdf: Document, { data, fill, stroke, width = 1, dash, opacity = 1, sharp }: Path): void {
  if (opacity < 1) pdf.opacity(opacity);
  // PDF allows no change of state between a path and its painting.
  if (fill) pdf.fillColor(fill);
  if (stroke) pdf.strokeColor(stroke).lineWidth(width);
  if (sharp) pdf.lineJoin('miter');
  if (dash?.length) pdf.dash(dash[0], { space: dash[1] });
  pdf.path(data);
  if (fill && stroke) pdf.fillAndStroke();
  else if (fill) pdf.fill();
  else pdf.stroke();
}

function drawText(pdf: Document, text: Text): void {
  pdf.translate(...originOf(text)).fillColor(text.colour);
  if (text.angle) pdf.rotate(text.angle);
  for (const { face, size, at, text: characters } of text.block.runs) {
    pdf.registerFont(face.name, face.bytes).font(face.name, size);
    // With a list of features the run is shaped whole, as it was measured, and not word by word.
    pdf.text(characters, ...at, { lineBreak: false, baseline: 'alphabetic', features: [] });
  }
  for (const { points, width } of text.block.strokes)
    drawPath(pdf, { kind: 'path', data: polylines([points]), stroke: text.colour, width });
}

function draw(pdf: Document, item: Item): void {
  pdf.save();
  if (item.kind === 'path') drawPath(pdf, item);
  else if (item.kind === 'text') drawText(pdf, item);
  else {
    pdf.translate(...item.at);
    if (item.clip) pdf.rect(item.clip.left, item.clip.top, item.clip.width, item.clip.height).clip();
    for (const inner of item.items) draw(pdf, inner);
  }
  pdf.restore();
}

export function pdfOf({ title, width, height, items }: Drawing): Promise<Uint8Array> {
  // A fixed date makes the same figure the same file. An empty font keeps PDFKit from loading Helvetica.
  const info = { Title: title, Creator: 'Onset', CreationDate: new Date(0) };
  const pdf = new PDFDocument({ size: [width, height], margin: 0, pdfVersion: '1.4', font: '', info });
  pdf.lineJoin('round');
  for (const item of items) draw(pdf, item);
  pdf.end();
  return buffer(pdf);
}
