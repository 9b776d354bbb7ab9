/** A figure of several panels, as a YAML or JSON file. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { readText } from '../api/files.ts';
import { offer } from '../language/suggest.ts';
import { BadInput } from './exit.ts';
import { PAGE, PANEL, SPAN, spelled, type PageOptions, type PanelOptions, type Setting } from './export-options.ts';

export interface Description {
  readonly page: PageOptions;
  /** `place` is the file and the line. */
  readonly panels: readonly { readonly place: string; readonly options: PanelOptions }[];
}

type Settings = Readonly<Record<string, Setting>>;

class Reader {
  readonly lines: LineCounter = new LineCounter();
  private readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  placeOf(node: unknown): string {
    const offset = typeof node === 'number' ? node : isNode(node) ? node.range?.[0] : 0;
    return `${this.path}:${this.lines.linePos(offset ?? 0).line}`;
  }

  refuse(node: unknown, message: string): never {
    throw new BadInput(`${this.placeOf(node)}: ${message}`);
  }

  /** The keys in `besides` are left to the caller. */
  options(map: unknown, settings: Settings, besides: readonly string[] = []): Record<string, unknown> {
    if (!isMap(map)) this.refuse(map, 'Write options here, as in { study: steady, what: diagram }.');
    const names = new Map(Object.keys(settings).map((name) => [spelled(name), name]));
    const entries = map.items.flatMap(({ key, value }): [string, unknown][] => {
      if (besides.includes(String(key))) return [];
      const name = names.get(spelled(String(key)));
      if (!name)
        this.refuse(
          key,
          `There is no option '${String(key)}' here. ${offer(String(key), [...besides, ...names.keys()], 'options')}`,
        );
      return [[name, this.value(value ?? key, settings[name])]];
    });
    return Object.fromEntries(entries);
  }

  /** A list stands for a repeated flag, or for the values that a flag takes with commas between them. */
  private value(node: unknown, { parse, repeats, value }: Setting): unknown {
    const textOf = (own: unknown): string =>
      isScalar(own)
        ? String(own.value)
        : isSeq(own)
          ? own.items.map(textOf).join(',')
          : this.refuse(own, 'Write a value or a list here.');
    const takesCommas = value?.includes(',');
    const items = isSeq(node) && (!takesCommas || node.items.every(isSeq)) ? node.items : [node];
    try {
      return repeats ? items.map((item) => parse(textOf(item))) : parse(textOf(node));
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      return this.refuse(node, `'${textOf(node)}' will not do. ${error.message}`);
    }
  }
}

/** An option of panels that stands at the top holds for each that has none of its own. */
const SHARED = { model: PANEL.model, study: PANEL.study } as const;

export async function readDescription(path: string): Promise<Description> {
  const reader: Reader = new Reader(path);
  const { contents, errors } = parseDocument(await readText(path), {
    schema: 'failsafe',
    lineCounter: reader.lines,
    prettyErrors: false,
  });
  if (errors.length > 0) reader.refuse(errors[0].pos[0], `${errors[0].message}.`);
  const list = isMap(contents) ? contents.get('panels') : null;
  if (!isSeq(list) || list.items.length === 0) reader.refuse(list, "A figure needs a list of 'panels'.");
  const { model, study, ...page } = reader.options(contents, { ...PAGE, ...SHARED }, ['panels']);
  const beside = (file: string): string => {
    const full = resolve(dirname(path), file);
    return existsSync(full) ? full : file;
  };
  const panels = list.items.map((item) => {
    const options = { model, study, ...reader.options(item, { ...PANEL, ...SPAN }) } as PanelOptions;
    return {
      place: reader.placeOf(item),
      options: { ...options, ...(options.overlay && { overlay: options.overlay.map(beside) }) },
    };
  });
  return { page, panels };
}
