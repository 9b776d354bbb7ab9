import type { StateRef } from '../../../core/api/protocol.ts';
import type { FieldRequest, FieldView } from '../../../core/studies/views/types.ts';
import { core } from '../../client.ts';
import { isComplex, phased } from '../../../core/figures/field/scalars.ts';

/** A mode plays if it has a frequency, or if a wavenumber makes it complex. */
export async function fetchField(state: StateRef, request: FieldRequest): Promise<FieldView> {
  const view = await core.field(state, request);
  return phased(view, request.mode !== undefined && (request.mode.im !== 0 || isComplex(view)));
}
