import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { convertOde } from '../../../core/formats/xpp/convert.ts';
import { InputError } from '../../../core/language/input-error.ts';
import { readStudyFile } from '../../../core/language/read.ts';
import { evaluate } from '../../../core/language/symbolic/kernel.ts';
import { runText } from '../../studies/run-text.ts';

const convert = (text) => convertOde(Buffer.from(text), 'folder/model.ode');
const studyOf = (text) => parse(convert(text).text);
const EXAMPLE = readFileSync(new URL('../../../resources/examples/predator-prey.ode', import.meta.url), 'utf8');

function valueOf(formula) {
  const { model } = readStudyFile(convert(`par a=2,b=3,c=4,m=-2,z=0\nx'=0\naux r=${formula}`).text);
  return evaluate(model.measures[1].value, (v) => model.parameters[v.index].value);
}

describe('formulas mean what xppaut 6.11 makes of them', () => {
  it.each(
    Object.entries({
      ...{ '-a^2': -4, 'a^b^a': 64, 'a**b**a': 64, 'a/b/c': 1 / 6, 'a-(b-c)': 3, 'a*(-b)': -6, '(-a)^2': 4, 'A*B': 6 },
      ...{ 'a+b<c': 3, 'a<b+c': 5, 'c*a<b': 4, 'a^a<b': 0, 'a<b^a': 1, '-a<b': -1, 'c>b>a': 0, 'a==a+1': 2, 'a!=b': 1 },
      ...{ '1+a&z': 1, 'c*a&b': 1, 'a&b*c': 4, 'z|z+c': 4, 'c+z|z': 1, 'a|z&z': 1, 'a<b&b<c': 1, '-a&b': 1 },
      ...{ 'not(z)*3': 3, 'not(z)^z': 0, 'not(a)<b': 0, 'not(0.5)': 0, '2*if(z)then(b)else(c)^2': 32 },
      ...{ 'log(10)': Math.LN10, 'ln(10)': Math.LN10, 'log10(100)': 2, 'heav(z)': 1, 'sign(z)': 0, 'flr(-1.5)': -2 },
      ...{ 'mod(m,b)': 1, 'mod(a,-b)': 2, 'mod(m,-b)': -5, 'mod(-7,-3)': -4, 'mod(7,-3)': 1, '1.e-1': 0.1 },
      ...{ "sum(1,3)of(i')*2+1": 13, "sum(3,1)of(i')": 0, "sum(1.7,3.7)of(i')": 6, 'shift(a,1.7)': 3 },
    }),
  )('%s is %d', (formula, value) => expect(valueOf(formula)).toBeCloseTo(value, 14));
});

describe('an .ode file', () => {
  it('may end a number as Fortran or MATLAB do, where that changes nothing', () => {
    expect(studyOf("par a=2.5d0 b=-3;\nx'=a*b").parameters).toEqual({ a: 2.5, b: -3 });
  });

  it('becomes a tidy study file', () => {
    const { text, warnings } = convert(
      [
        ...['# A test.', '', 'P Gain=2  k = .5, off', 'n Two=2', '!half=GAIN/two', '# the flux', 'f(u,t)=u*\\', '  t'],
        ...['q=f(X,K)', 'dX/dt=-q+y # decay', "w'=half", '0=y-x^2', 'solv y=1', 'x(0)=3', 'i W=-1', 'au q=q'],
        ...['@ TOTAL=5,dt=.01 nout=10,t0=1,transient=2,xp=w,yplot=Q', '@ parmin=0,parmax=3,nmax=50'],
        ...['set low {gain=1,x=2,total=1.5,xlo=a.b}', 'd', 'anything at all ['],
      ].join('\n'),
    );
    expect(warnings).toEqual([]);
    expect(text).toBe(`name: model
description: A test.
parameters:
  Gain: 2
  k: 0.5
  off: 0
  X_start: 3
definitions:
  Two: 2
  half: Gain / Two
  # the flux
  f(u, t): u * t
  q: f(X, k)
equations:
  X: X' = -q + y
  w: w' = half
  y: 0 = y - X^2
start:
  X: X_start
  w: -1
  y: 1
measures:
  q: q
studies:
  simulation: { kind: simulate, begin: 1, until: 6, step: 0.1, transient: 2, plot: [w, q] }
  steady: { kind: branch, vary: { Gain: [0, 3] }, maxSteps: 50 }
  low: { kind: simulate, set: { Gain: 1, X_start: 2 }, begin: 1, until: 2.5, step: 0.1, transient: 2, plot: [w, q] }
`);
  });

  it('has its arrays, blocks and sums written out', () => {
    const text =
      "par n=2\nu[0..1]'=u[j+1]-[j*2]\n%[2..3]\nu[j]'=v[j]\nv[j]=[j-3]^2\n% the end\nu[1..2](0)=[j]/4\ninit u1=7\n";
    const { text: converted, warnings } = convert(`${text}aux s=sum(1,n)of(i'*shift(u0,i'))`);
    expect(parse(converted)).toMatchObject({
      definitions: { n: 2, v2: '-1^2', v3: '0^2' },
      equations: { u0: "u0' = u1 - 0", u1: "u1' = u2 - 2", u2: "u2' = v2", u3: "u3' = v3" },
      start: { u1: '1 / 4', u2: '2 / 4' },
      measures: { s: '1 * u1 + 2 * u2' },
    });
    expect(warnings).toEqual(["Line 9: The indices here rest on 'n', so it becomes a constant."]);
  });

  it('keeps clear of our names and of those of YAML', () => {
    const text =
      "par null=1,true=2,i=3,dt=4,floor=5\nperiod'=null+true+i+dt+flr(floor)\nfrequency'=1\naux P.E.=1\naux i=i";
    const { simulation } = runText(convert(`${text}\n@ total=1`).text);
    const ends = { period_: expect.closeTo(15, 9), frequency_: expect.closeTo(1, 9), P_E: 1, i_: 3 };
    expect(simulation.measures).toEqual(ends);
    expect(Object.keys(studyOf(text).parameters)).toEqual(['null', 'true', 'i', 'dt', 'floor_']);
  });

  it.each([
    ["x'=if(x+1>2)then(1)else(0)", /^Line 1: .*a\+\(b<c\)/],
    ["x'=a\na=b\nb=x", /^Line 2: 'b' is used before/],
    ["x'=1\n# off \\\ny'=1", /^Line 2: .*backslash/],
    ["x'=1\n@ fold=x", /^Line 2: .*not wrapped/],
    ["par a=9\nx'=a-x\n@ parmin=0,parmax=1", /^Line 3: .*widened/],
  ])('warns of what may surprise: %j', (text, warning) => {
    expect(convert(text).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    ["y'=1+\\\n  delay(x,1)", 3, /^Delays/],
    ['y=ran(1)', 2, /^Random numbers/],
    ['wiener w', 2, /^Wiener/],
    ['markov z 2', 2, /^Markov/],
    ['table w % 3 0 1 t', 2, /^Tables/],
    ['global 1 x-1 {x=0}', 2, /^Global events/],
    ['u(t)=int[.5]{exp(-t)#u}', 2, /^Volterra/],
    ['volt u=1', 2, /^Volterra/],
    ['y(t+1)=y', 2, /^Discrete maps/],
    ['@ METHOD=Disc', 2, /^Discrete maps/],
    ['set s {meth=d}', 2, /^Discrete maps/],
    ['special k=conv(even,1,1,w,x)', 2, /^Networks/],
    ['#include more.ode', 2, /^Included files/],
    ['@ dt=-.1', 2, /backward/],
    ['par a=1/4', 2, /would read '1\/4' as 1\./],
    ['par a=2d3', 2, /would read '2d3' as 2\./],
    ['x(0)=2*pi', 2, /would read '2\*pi' as 2\./],
    ['par X=1', 2, /already declared on line 1/],
    ['!a=x', 2, /no parameter/],
    ["y[1..2]'=[j/2]", 2, /Cannot read the index/],
    ["y'=shift(x,x)", 2, /cannot be written out/],
    ["y'=shift(x,2)", 2, /nothing of its kind/],
    ["y'=2x", 2, /Expected an operator/],
    ["aux e=x\ny'=e", 3, /Unknown name 'e'/],
    ['0=x', 2, /needs one variable/],
    ["y[0..999999]'=1", 2, /limit of 5000 statements/],
    ["y'=sum(0,1e15)of(x)", 2, /limit of 200000 symbols/],
    [`y'=${'('.repeat(99)}1${')'.repeat(99)}`, 2, /nested/],
    // These two are found in the converted text.
    ["\n# a note\ny'=x/(2-2)", 4, /Division by zero/],
    ["y'=f(1)\nf(u)=f(u)", 3, /f → f|itself/],
  ])('is refused at its line: %j', (text, line, message) => {
    const sourceLine = `x'=1\n${text}`.split('\n')[line - 1];
    const fault = { line, sourceLine, message: expect.stringMatching(message) };
    expect(() => convert(`x'=1\n${text}`)).toThrow(expect.objectContaining(fault));
  });

  it('reads the same however it was saved', () => {
    const text = `# Müller\n${EXAMPLE}`;
    const saved = [
      Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r')}`, 'utf16le'),
      Buffer.from(`${text.replace(')-', ')−').replace("prey'", 'prey’')}\x1a`),
    ];
    for (const bytes of saved) expect(convertOde(bytes, 'model.ode')).toEqual(convert(text));
  });

  it('is converted or refused, whatever is cut out of it or put in', () => {
    const scrap = fc.string({ unit: fc.constantFrom(..."()[]{}=,'\\#%@!.-^&j0 \n:"), maxLength: 3 });
    const survives = (at, length, text) => {
      try {
        convert(EXAMPLE.slice(0, at) + text + EXAMPLE.slice(at + length));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    };
    fc.assert(fc.property(fc.nat(EXAMPLE.length), fc.nat(6), scrap, survives), { seed: 4, numRuns: 400 });
  });

  it('of predator and prey has its Hopf point at K = 3, and a cycle beyond', () => {
    const { simulation, steady } = runText(convert(EXAMPLE).text);
    expect(steady.points).toMatchObject([
      { type: 'hopf', parameters: { K: expect.closeTo(3, 9) }, frequency: expect.closeTo(Math.sqrt(1 / 6), 9) },
    ]);
    expect(simulation.period).toBeGreaterThan(2 * Math.PI * Math.sqrt(6));
  });
});
