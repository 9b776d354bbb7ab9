import { parameterHomotopy } from '../../continuation/family.ts';
import { pointOf, steadyProblem, type Posed } from '../../continuation/problem.ts';
import { pictureOf, type Picture } from '../../discretise/picture.ts';
import { probeRegion, type Region } from '../../discretise/regions.ts';
import type { Grid, Point, System } from '../../discretise/system.ts';
import { readFieldExpression, type FieldExpression } from '../../language/expression.ts';
import { InputError } from '../../language/input-error.ts';
import type { Model } from '../../language/model.ts';
import { readStudyFile } from '../../language/read.ts';
import type { Study } from '../../language/study-file.ts';
import type { Algebra } from '../../linalg/algebra.ts';
import type { Complex } from '../../linalg/complex.ts';
import { finish } from '../../spectra/pseudo/operator.ts';
import { AccuracyControl } from '../accuracy/control.ts';
import { followHomotopy } from '../homotopy.ts';
import { parametersWith } from '../parameters.ts';
import { pseudospectrumAt } from '../pseudospectrum.ts';
import { Recent } from '../recent.ts';
import type { PseudospectrumGrid, Sensitivity, StudyResult, Values } from '../result.ts';
import type { Snapshot, StateKey } from '../saved.ts';
import { sensitivitiesOf } from '../sensitivity.ts';
import { Restorer } from '../snapshot.ts';
import { spectrumAt } from '../spectrum.ts';
import { factsOf, frameOf, offersAt } from './facts.ts';
import { entriesOf, largestMagnitude, rescaled, samplesOf } from './field-sampler.ts';
import { portraitOf } from './portrait.ts';
import { isRescaled, Shapes, type ShapeSource } from './shapes.ts';
import { streamlinesOf } from './streamlines.ts';
import type {
  FieldRequest,
  FieldView,
  ModelFacts,
  Offer,
  Portrait,
  PseudospectrumRequest,
  Samples,
  SpectrumView,
  Streamlines,
} from './types.ts';

export { locateState } from './locate-state.ts';

export interface ViewerSource {
  readonly text: string;
  readonly files?: ReadonlyMap<string, Uint8Array>;
  readonly study: string;
  readonly algebra: Algebra;
}

/** A stored state, and the parameter values to follow it to. Equal ids mean equal states. */
export interface StateSource {
  readonly id: string;
  readonly snapshot: Snapshot;
  readonly parameters: Values | null;
}

interface State {
  readonly solution: Posed;
  readonly system: System;
  readonly at: Point;
}

const LISTED_EIGENVALUES = 12;

/** Computes what the window shows of the states of one run. */
export class Viewer {
  private readonly text: string;
  private readonly files: ViewerSource['files'];
  private readonly model: Model;
  private readonly study: Study;
  private readonly restorer: Restorer;
  private readonly states: Recent<State> = new Recent(12);
  private readonly shapes: Shapes = new Shapes();
  private readonly expressions: Recent<FieldExpression> = new Recent(16);
  private readonly views: Recent<{ view: FieldView; factor: number }> = new Recent(4);
  private readonly pictures: WeakMap<System, Recent<Picture>> = new WeakMap();

  constructor({ text, files, study, algebra }: ViewerSource) {
    const { model, studies } = readStudyFile(text, files);
    const own = studies.find(({ name }) => name === study);
    if (!own) throw new Error(`The model has no study named "${study}".`);
    this.text = text;
    this.files = files;
    this.model = model;
    this.study = own;
    this.restorer = new Restorer(model, algebra);
  }

  facts(): ModelFacts {
    return factsOf(this.model, this.study, this.evolves);
  }

  offers(result: StudyResult, key: StateKey): Offer[] {
    return offersAt(this.model, this.study, this.evolves, result, key);
  }

  field(source: StateSource, request: FieldRequest): FieldView {
    const { system, at } = this.state(source);
    if (system.grid) return this.scaledField(source, request).view;
    const { components } = this.shapes.samples(this.shapeSource(source), request, (shape) => entriesOf(at.x, shape));
    return { ...entriesOf(at.x, null), components };
  }

  sample(source: StateSource, request: FieldRequest, points: readonly (readonly number[])[]): Samples {
    const { system, at } = this.state(source);
    const { mesh, geometry } = gridOf(system);
    if (points.length === 0) return { components: [] };
    const region = probeRegion(mesh, geometry.locate(points, at.p));
    const samples = this.samples(source, request, region);
    return isRescaled(request) ? rescaled(samples, this.scaledField(source, request).factor) : samples;
  }

  streamlines(source: StateSource, request: FieldRequest): Streamlines {
    const view = this.field(source, request);
    if (view.axes.length < 2 || view.components.length < 2) throw new Error('Streamlines need a vector in a plane.');
    return streamlinesOf(view);
  }

  portrait(source: StateSource, variables: readonly [string, string]): Portrait {
    const { system, at } = this.state(source);
    if (system.grid) throw new Error('Only an ODE has a phase portrait.');
    return portraitOf(system, at, variables);
  }

  spectrum(source: StateSource): SpectrumView {
    return spectrumAt(this.evolving(source).solution, LISTED_EIGENVALUES);
  }

  /** Of the eigenvalue that is nearest to `target`. */
  sensitivity(source: StateSource, target: Complex): Complex & Sensitivity {
    const mode = this.shapes.mode(this.shapeSource(source), target);
    return { ...mode.value, ...finish(sensitivitiesOf(this.model, this.state(source).solution, [mode]))[0] };
  }

  pseudospectrum(source: StateSource, request: PseudospectrumRequest): PseudospectrumGrid {
    const { system, at } = this.evolving(source);
    return pseudospectrumAt(system, at, request, this.study.kind === 'pseudospectrum' ? this.study : undefined);
  }

  private get evolves(): boolean {
    return this.restorer.coarse(parametersWith(this.model, null, [])).evolves;
  }

  private evolving(source: StateSource): State {
    const state = this.state(source);
    if (!state.system.evolves) throw new Error('No equation has a time derivative, so there is no spectrum.');
    return state;
  }

  private state({ id, snapshot, parameters }: StateSource): State {
    return this.states.get(id, () => {
      const stored = this.restorer.solution(snapshot);
      const solution = parameters ? this.followed(stored, parameters) : stored;
      return { solution, system: solution.problem.system, at: pointOf(solution) };
    });
  }

  private followed(stored: Posed, parameters: Values): Posed {
    const { system, scales } = stored.problem;
    const { x, p } = pointOf(stored);
    const target = Float64Array.from(this.model.parameters, ({ name }) => parameters[name]);
    const guess = finish(followHomotopy(parameterHomotopy(system, p, target), x, false));
    const accuracy = new AccuracyControl(this.model, this.study.resolution, []);
    const solution = guess && accuracy.solve({ problem: steadyProblem(system, target, scales), z: guess.z });
    if (!solution)
      throw new Error('This step is not stored, and could not be computed again. Choose a step beside it.');
    return solution;
  }

  private expression({ expression }: FieldRequest): FieldExpression {
    try {
      return this.expressions.get(expression, () => readFieldExpression(this.text, expression, this.files));
    } catch (error) {
      throw error instanceof InputError ? new Error([error.message, error.suggestion ?? []].flat().join(' ')) : error;
    }
  }

  private shapeSource(source: StateSource): ShapeSource {
    return { ...this.state(source), id: source.id, snapshot: source.parameters ? null : source.snapshot };
  }

  private samples(source: StateSource, request: FieldRequest, region: Region): Samples {
    const { system, at } = this.state(source);
    return this.shapes.samples(this.shapeSource(source), request, (shape) =>
      samplesOf(system, at, shape, this.expression(request), region),
    );
  }

  private scaledField(source: StateSource, request: FieldRequest): { view: FieldView; factor: number } {
    return this.views.get(JSON.stringify([source.id, request]), () => {
      const { system, at } = this.state(source);
      const { region, axes, triangles, edges } = this.picture(system, request);
      const { geometry } = gridOf(system);
      const [extents, coordinates] = [geometry.extents(at.p), geometry.positions(region.slots, at.p)];
      const positions = new Float32Array(region.patches.points * axes.length);
      axes.forEach((axis, d) => coordinates[axis].forEach((x, i) => (positions[i * axes.length + d] = x)));
      const samples = this.samples(source, request, region);
      // A field that is only noise in a mode, whose largest is 1, is not blown up.
      const largest = isRescaled(request) ? largestMagnitude(samples) : 1;
      const factor = largest > 1e-7 ? 1 / largest : 1;
      const ranges = axes.map((index) => ({
        name: extents[index].name,
        index,
        component: this.model.directions.indexOf(extents[index].name),
        low: extents[index].low,
        high: extents[index].low + extents[index].length,
      }));
      const across = extents.find((_, axis) => !axes.includes(axis));
      const depth = across && across.low + across.length * (request.slice?.at ?? 0.5);
      return {
        factor,
        view: {
          ...(factor === 1 ? samples : rescaled(samples, factor)),
          axes: ranges,
          ...frameOf(this.model, at.p),
          depth,
          factor,
          positions,
          triangles,
          edges,
        },
      };
    });
  }

  private picture(system: System, request: FieldRequest): Picture {
    const { mesh } = gridOf(system);
    const slice = mesh.dimension === 3 ? (request.slice ?? { axis: 2, at: 0.5 }) : null;
    const known = this.pictures.get(system) ?? new Recent<Picture>(3);
    this.pictures.set(system, known);
    return known.get(JSON.stringify(slice), () => pictureOf(mesh, slice));
  }
}

function gridOf({ grid }: System): Grid {
  if (!grid) throw new Error('Only a problem with a domain has fields to draw.');
  return grid;
}
