import { isMap, isScalar, parseDocument, stringify } from 'yaml';

const INDENT = '  ';

const inline = (value: unknown): string => stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();

/** Adds a study under a name that is free. Every other character stays as the user typed it. */
export function withStudy(
  text: string,
  wanted: string,
  study: Readonly<Record<string, unknown>>,
): { text: string; name: string } {
  const document = parseDocument(text);
  const root = document.contents;
  if (document.errors.length > 0 || !isMap(root)) throw new Error("The model's text has a mistake. Mend it first.");
  let name = wanted;
  for (let number = 2; document.hasIn(['studies', name]); number++) name = `${wanted}_${number}`;
  const entry = `${inline(name)}: ${inline(study)}`;
  const insert = (at: number, addition: string) => ({ name, text: text.slice(0, at) + addition + text.slice(at) });
  const addLine = (at: number, line: string) => insert(at, `${text[at - 1] === '\n' ? '' : '\n'}${line}\n`);

  const studies = root.items.find(({ key }) => isScalar(key) && key.value === 'studies')?.value;
  if (studies === undefined && !root.flow) return addLine(text.length, `studies:\n${INDENT}${entry}`);
  if (isMap(studies) && studies.flow) {
    const last = studies.items.at(-1)?.value;
    return last ? insert(last.range[1], `, ${entry}`) : insert(studies.range[0] + 1, ` ${entry} `);
  }
  if (isMap(studies)) {
    const [start, end] = studies.range;
    return addLine(end, ' '.repeat(start - text.lastIndexOf('\n', start) - 1) + entry);
  }
  // There is no place to write into, so the library lays the text out anew.
  document.set('studies', { [name]: study });
  return { name, text: document.toString({ lineWidth: 0 }) };
}
