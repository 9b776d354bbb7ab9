import { parameterHomotopy } from '../../continuation/family.ts';
import { pointOf, steadyProblem, type Posed } from '../../continuation/problem.ts';
import type { Point, System } from '../../discretise/system.ts';
import type { FieldExpression } from '../../language/expression.ts';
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
import { factsOf, offersAt } from './facts.ts';
import { FieldViews, type Drawn } from './field-views.ts';
import { portraitOf } from './portrait.ts';
import { Shapes, type ShapeSource } from './shapes.ts';
import type {
  Disturbance,
  ExactSamples,
  FieldRequest,
  FieldView,
  ModelFacts,
  Offer,
  Points,
  Portrait,
  PseudospectrumRequest,
  Samples,
  SpectrumView,
  StreamlineRequest,
  Streamlines,
} from './types.ts';
import type { OpenState } from './whole-state.ts';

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
  private readonly model: Model;
  private readonly study: Study;
  private readonly restorer: Restorer;
  private readonly states: Recent<State> = new Recent(12);
  private readonly shapes: Shapes = new Shapes();
  private readonly fields: FieldViews;

  constructor({ text, files, study, algebra }: ViewerSource) {
    const { model, studies } = readStudyFile(text, files);
    const own = studies.find(({ name }) => name === study);
    if (!own) throw new Error(`The model has no study named "${study}".`);
    this.model = model;
    this.study = own;
    this.fields = new FieldViews(text, files, model);
    this.restorer = new Restorer(model, algebra);
  }

  facts(): ModelFacts {
    return factsOf(this.model, this.study, this.evolves);
  }

  offers(result: StudyResult, key: StateKey): Offer[] {
    return offersAt(this.model, this.study, this.evolves, result, key);
  }

  field(source: StateSource, request: FieldRequest): FieldView {
    return this.fields.field(this.drawn(source, request), request);
  }

  sample(source: StateSource, request: FieldRequest, points: Points): Samples {
    return this.fields.sample(this.drawn(source, request), request, points);
  }

  exact(source: StateSource, request: FieldRequest, points?: Points): ExactSamples {
    return this.fields.exact(this.drawn(source, request), request, points);
  }

  open(source: StateSource, mode: Disturbance['mode'], shape?: Disturbance['shape']): OpenState {
    const state = this.shapeSource(source, { mode });
    const read = (expression: string): FieldExpression => this.fields.expression({ expression });
    return {
      read,
      model: this.model,
      system: state.system,
      at: state.at,
      mode: mode ? this.shapes.mode(state, mode) : null,
      samples: (sample) => this.shapes.samples(state, { mode, shape }, sample),
    };
  }

  streamlines(source: StateSource, { within, ...request }: StreamlineRequest): Streamlines {
    return this.fields.streamlines(this.drawn(source, request), request, within);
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
    const mode = this.shapes.mode(this.shapeSource(source, { mode: target }), target);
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
    if (this.study.kind === 'simulate')
      throw new Error('The end of a simulation is no steady state, so it has no spectrum.');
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

  private drawn(source: StateSource, request: FieldRequest): Drawn {
    const state = this.shapeSource(source, request);
    return { ...state, samples: (sample) => this.shapes.samples(state, request, sample) };
  }

  private shapeSource(source: StateSource, { mode }: Pick<FieldRequest, 'mode'>): ShapeSource {
    const state = mode ? this.evolving(source) : this.state(source);
    return { ...state, id: source.id, snapshot: source.parameters ? null : source.snapshot };
  }
}
