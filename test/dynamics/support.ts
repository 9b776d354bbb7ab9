import { odeMotion } from '../../core/discretise/motion/motion.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';

const algebra = createAlgebra({ threads: 1 });

export function motionOf(text) {
  const { model } = readStudyFile(text);
  return odeMotion(
    model,
    Float64Array.from(model.parameters, ({ value }) => value),
    algebra,
  );
}
