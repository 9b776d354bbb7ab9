import { BoxMesh } from './box-mesh.ts';
import type { Mesh, MeshPlan } from './mesh.ts';
import { UnstructuredMesh } from './unstructured/mesh.ts';

export const meshFrom = (plan: MeshPlan): Mesh => ('axes' in plan ? new BoxMesh(plan) : new UnstructuredMesh(plan));
