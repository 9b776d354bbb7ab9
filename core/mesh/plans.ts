import { BoxMesh } from './box-mesh.ts';
import type { Mesh, MeshPlan } from './mesh.ts';

export const meshFrom = (plan: MeshPlan): Mesh => new BoxMesh(plan);
