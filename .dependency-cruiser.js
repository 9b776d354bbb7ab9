/** The folders of core/, top line first. A folder imports only from its own line and from the lines below it. */
const LAYERS = [
  ['cli', 'api', 'library'],
  ['jobs'],
  ['project'],
  ['figures', 'formats'],
  ['studies'],
  ['continuation', 'dynamics'],
  ['spectra'],
  ['discretise'],
  ['language', 'mesh'],
  ['linalg'],
];

const NUMERICAL = LAYERS.slice(LAYERS.findIndex((line) => line.includes('studies'))).flat();

const inside = (folders) => `^core/(${folders.join('|')})/`;

/** All that the page may run of core/. Each is small and pure, and imports only types or others of this list. */
const FOR_THE_PAGE = [
  'api/client',
  'api/commands',
  'api/wire',
  'figures/(chart|field|plots|solid)/.*',
  'figures/figure',
  'language/document/mask',
  'studies/views/locate-state',
];

/** All that Electron's main process and preload script may run of core/. */
const FOR_THE_SHELL = ['api/commands', 'api/places'];

const modules = (names) => `^core/(${names.join('|')})\\.ts$`;
const runsCoreBeyond = (names) => ({ path: '^core/', pathNot: modules(names), dependencyTypesNot: ['type-only'] });

const rules = [
  ...LAYERS.slice(1).map((line, above) => ({
    name: `layer-${line.join('-')}`,
    from: { path: inside(line) },
    to: { path: inside(LAYERS.slice(0, above + 1).flat()) },
  })),
  { name: 'every-folder-has-a-layer', from: {}, to: { path: '^core/', pathNot: inside(LAYERS.flat()) } },
  {
    name: 'numerics-know-no-files-or-terminals',
    from: { path: inside(NUMERICAL) },
    to: { path: '^(node:)?(fs|tty|readline|child_process|net|https?|sqlite)(/|$)|^node_modules/commander/' },
  },
  { name: 'core-stands-alone', from: { path: '^core/' }, to: { path: '^(build|test|electron|renderer)/' } },
  {
    name: 'the-page-computes-nothing',
    from: { path: ['^renderer/', modules(FOR_THE_PAGE)] },
    to: runsCoreBeyond(FOR_THE_PAGE),
  },
  {
    name: 'the-page-needs-no-node',
    from: { path: ['^renderer/', modules(FOR_THE_PAGE)] },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'the-page-stands-alone',
    from: { path: '^renderer/' },
    to: { path: '^(build|test|electron|node_modules/electron)/' },
  },
  {
    name: 'the-shell-stays-thin',
    from: { path: '^electron/', pathNot: '^electron/core-process' },
    to: runsCoreBeyond(FOR_THE_SHELL),
  },
  { name: 'the-shell-stands-alone', from: { path: '^electron/' }, to: { path: '^(build|test|renderer)/' } },
  { name: 'no-development-packages', from: { path: '^core/' }, to: { dependencyTypes: ['npm-dev'] } },
  {
    name: 'no-cycles',
    from: {},
    to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
  },
  { name: 'no-unresolved-imports', from: {}, to: { couldNotResolve: true } },
];

export default {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
