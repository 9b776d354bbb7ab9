import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import type { BuiltFile } from '../publish.ts';
import { DIST, ROOT } from '../setup/paths.js';

export const TYPES = join(DIST, 'types');

/** The types speak of `Disposable` and `Generator`, whatever the target of the program that uses them. */
const LIBRARIES = '/// <reference lib="es2020" />\n/// <reference lib="esnext.disposable" />\n';
const OWN_MODULE = /(['"])(\.[^'"]*)\.ts\1/g;

/** The declarations of core/index.ts and of all that they refer to. */
export function declarations(): BuiltFile[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), (path) => ts.sys.readFile(path)) as {
    config: unknown;
  };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const entry = join(ROOT, 'core', 'index.ts');
  const program = ts.createProgram([entry], {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(ROOT, 'core'),
    outDir: TYPES,
  });

  const files: BuiltFile[] = [];
  const sources = new Set([entry]);
  for (const source of sources) {
    const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
      for (const [, , name] of text.matchAll(OWN_MODULE)) sources.add(resolve(dirname(source), `${name}.ts`));
      files.push({ path, contents: (source === entry ? LIBRARIES : '') + text.replace(OWN_MODULE, '$1$2.js$1') });
    });
    if (diagnostics.length > 0)
      throw new Error(`${source}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
  return files;
}
