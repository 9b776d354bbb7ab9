import { placeOf } from '../fault.ts';
import { InputError } from '../input-error.ts';
import { MAX_FILE_BYTES } from '../limits.ts';

const SAVE_AS_UTF8 = 'Save it as plain text in UTF-8.';

/** The text of a file, with plain line feeds and plain spaces. */
export function decode(source: string | Uint8Array): string {
  if (source.length > MAX_FILE_BYTES || (typeof source === 'string' && byteLength(source) > MAX_FILE_BYTES)) {
    throw new InputError(`The file is larger than the limit of ${MAX_FILE_BYTES / 1024} KiB.`, placeOf('', 0));
  }
  const text = (typeof source === 'string' ? source : new TextDecoder(encodingOf(source)).decode(source))
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(/\p{Zs}/gu, ' ');

  const undecoded = text.indexOf('\ufffd');
  if (undecoded >= 0) {
    throw new InputError('The file is neither UTF-8 nor UTF-16.', placeOf(text, undecoded), SAVE_AS_UTF8);
  }
  const control = text.search(/(?![\t\n])[\p{Cc}\p{Noncharacter_Code_Point}]/u);
  if (control >= 0) {
    const place = placeOf(text.replace(/(?![\t\n])\p{Cc}/gu, '?'), control);
    throw new InputError('The file holds a control character.', place, SAVE_AS_UTF8);
  }
  return text;
}

function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** By the byte-order mark or, as YAML prescribes, by the zero byte of a first character in ASCII. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}
