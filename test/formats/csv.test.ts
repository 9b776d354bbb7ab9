import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TableFault } from '../../core/formats/csv/fault.ts';
import { readCsv } from '../../core/formats/csv/read.ts';
import { csvOf } from '../../core/formats/csv/write.ts';

const read = (source: string | Uint8Array) => readCsv(typeof source === 'string' ? Buffer.from(source) : source);
const columnsOf = (source: string | Uint8Array) =>
  Object.fromEntries(read(source).columns.map(({ name, values }) => [name, values]));
const written = (columns: Record<string, (number | string)[]>) =>
  [...csvOf({ columns: Object.entries(columns).map(([name, values]) => ({ name, values })) })].join('');

const PLAIN = 'Re,E\n100,-0.5\n2500,1.25\n';

test.each<[string, string | Uint8Array]>([
  ['commas', PLAIN],
  ['semicolons and decimal commas', 'Re;E\r\n100;-0,5\r\n2500;1,25'],
  ['tabs and old line ends', 'Re\tE\r100\t-0,5\r2500\t1,25\r'],
  ['aligning tabs', 'Re\t\tE\n100\t\t-0.5\n2500\t1.25\n'],
  ['spaces and decimal commas', ' Re    E\n100,0  -0,5\n2500,0  1,25\n'],
  ['names in a comment', '# Table 2 of 1982\n#  Re   E\n1.0D+02 -5.0d-1 # first\n2.5D3 .125E1\n'],
  ['quoted decimal commas', '"Re","E"\n"100","-0,5"\n"2500","1,25"\n'],
  ['thousands with commas', 'Re,E\n100,-0.5\n"2,500.0",1.25\n'],
  ['thousands with points', 'Re;E\n100;-0,5\n2.500,0;1,25\n'],
  ['thousands with spaces', 'Re;E\n100;-0,5\n2\u202f500;1,25\n'],
  ['a declared delimiter', 'sep=;\nRe;E\n100;-0,5\n2500;1,25\n'],
  ['a title and empty margins', ',Ghia et al.,,\n,,,\n,Re,E,\n,100,-0.5,\n,,,\n,2500,1.25,\n'],
  ['a title with a comma', 'Ghia, Ghia and Shin\nRe;E\n100;-0,5\n2500;1,25\n'],
  ['a title with two numbers', 'Table 2 of 1982\nRe,E\n100,-0.5\n2500,1.25\n'],
  ['a table in Markdown', '| Re | E |\n|---|---|\n| 100 | -0.5 |\n| 2500 | 1.25 |\n'],
  ['typeset numbers', 'Re,E\n1×10²,−0.5\n2.5 x 10^3,+1.25\n'],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
])('a table with %s', (_, source) => {
  expect(columnsOf(source)).toEqual({ Re: [100, 2500], E: [-0.5, 1.25] });
  expect(read(source).warnings).toEqual([]);
});

test('titles, units, Windows-1252 and gaps', () => {
  const source = Buffer.from('Messung 3;;\nT;v;w\n\xb0C;[\xb5m/s];-\n20;1,5;\n30;#N/A;2\n40;;3\n', 'latin1');
  expect(read(source).title).toBe('Messung 3');
  expect(columnsOf(source)).toEqual({ 'T (°C)': [20, 30, 40], 'v [µm/s]': [1.5, NaN, NaN], w: [NaN, 2, 3] });
  expect(Object.keys(columnsOf('t [s] u (m/s)\n1 2\n3 4'))).toEqual(['t [s]', 'u (m/s)']);
  expect(columnsOf('y,100,400\n0.5,1,2\n0.6,3,4')).toEqual({ y: [0.5, 0.6], 100: [1, 3], 400: [2, 4] });
  expect(columnsOf('1,2\n3,4')).toEqual({ 'column 1': [1, 3], 'column 2': [2, 4] });
});

test.each([
  [
    'x,y,note\n1,2,good\n3,4,\nMean,2,3\nMeasured in May',
    /Line 4, 'Mean,2,3', is not read as data, nor is line 5.*'note' is left out/,
  ],
  ['x,y\n1,2\nx,y\n3,4', /Line 3/],
  ['x y\n1 2 good\n3 4', /'column 3' is left out/],
  ['x,y\n1,2%\n3,4%', /percentages/],
])('what is left out or assumed is told: %j', (source, warning) => {
  expect(columnsOf(source)).toEqual({ x: [1, 3], y: [2, 4] });
  expect(read(source).warnings.join(' ')).toMatch(warning);
});

test('a doubtful number follows the rest of the file, and says so', () => {
  expect(columnsOf('x;y\n1.500;0,5\n2.000;0,7').x).toEqual([1500, 2000]);
  expect(columnsOf('x;y\n1,500;5\n2,000;7').x).toEqual([1.5, 2]);
  expect(read('x;y\n1.500;0,5\n2.000;0,7').warnings).toEqual([expect.stringContaining("'1.500' is read as 1500")]);
  expect(read('x,y\n1.500,5\n2.000,7')).toMatchObject({ columns: [{ values: [1.5, 2] }, {}], warnings: [] });
});

test.each<[string | Uint8Array, number | null, RegExp]>([
  ['x\ty\n1,500\t5\n2,000\t7', 2, /may be 1500 or 1.5/],
  ['x,y\n1,5,2,25\n2,5,3,75', 2, /4 cells under 2 names/],
  ['x,y\n100,0.5\n1,000,0.7\n200,0.6', 3, /3 cells under 2 names/],
  ['x y z\n1 2 3\n4 6\n7 8 9', 3, /which are missing/],
  ['x,y\n1.O,2\n3,4\n5,6', 2, /'1.O' in column 1/],
  ['x,y\n1,2\n3,4\n5,<0.1', 4, /'<0.1' in column 2/],
  ['x,y\n1,2\n\na,b\n3,4', 4, /Another table/],
  ['x,y\n1,2\n3,4\n"5,6\n7,8\n', 4, /quotation mark/],
  ['x,y\n', null, /not two columns/],
  ['', null, /not two columns/],
  [Buffer.from('PK\x03\x04\x14\0'), null, /Save it from your spreadsheet as CSV/],
  ['1,2\n'.repeat(100_001), null, /100,000 lines/],
  ['1,'.repeat(201), 1, /200 columns/],
  [new Uint8Array(5 * 2 ** 20), null, /4 MiB/],
])('what cannot be read beyond doubt is refused (%#)', (source, line, message) => {
  expect(() => read(source)).toThrow(TableFault);
  expect(() => read(source)).toThrow(expect.objectContaining({ line, message: expect.stringMatching(message) }));
});

test('every double comes back as it was written', () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(double, double), { minLength: 1 }), (rows) => {
      const columns = { '=λ, "a"': rows.map(([x]) => x), y: rows.map(([, y]) => y) };
      expect(columnsOf(written(columns))).toEqual(columns);
    }),
    { seed: 1 },
  );
});

test('text stays text in a spreadsheet, and negative numbers stay numbers', () => {
  expect(written({ '-u': ['=1+1', '+A1', ' @x', 'a;=b', 'a,"b"'], v: [-1.5, NaN, -1e-7, 0, 1] }).split('\r\n')).toEqual(
    ["'-u,v", "'=1+1,-1.5", "'+A1,", "' @x,-1e-7", `"a;'=b",0`, '"a,""b""",1', ''],
  );
});
