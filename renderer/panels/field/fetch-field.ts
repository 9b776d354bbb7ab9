import type { StateRef } from '../../../core/api/protocol.ts';
import type { FieldRequest, FieldView } from '../../../core/studies/views/types.ts';
import { core } from '../../client.ts';
import { withPhase } from '../../../core/figures/field/shapes.ts';

export async function fetchField(state: StateRef, request: FieldRequest): Promise<FieldView> {
  return withPhase(await core.field(state, request), request);
}
