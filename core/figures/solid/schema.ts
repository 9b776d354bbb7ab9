import { z } from 'zod';
import { MOST_WAVELENGTHS, SOLID_STYLES, ZOOMS, type SolidLook } from './look.ts';

function between(low: number, high: number): z.ZodNumber {
  const message = `it must be from ${low} to ${high}`;
  return z.number(message).min(low, message).max(high, message);
}

export const SOLID_LOOK: z.ZodType<SolidLook> = z.strictObject({
  style: z.enum(SOLID_STYLES).optional(),
  level: between(0.01, 0.99).optional(),
  wavelengths: between(0.25, MOST_WAVELENGTHS).optional(),
  cutaway: z.boolean().optional(),
  camera: z
    .strictObject({
      azimuth: z.number(),
      elevation: between(-90, 90),
      zoom: between(ZOOMS.least, ZOOMS.most).optional(),
      shift: z.tuple([between(-1, 1), between(-1, 1)]).optional(),
    })
    .optional(),
});
