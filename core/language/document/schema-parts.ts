export type JsonSchema = Readonly<Record<string, unknown>>;
type Properties = Readonly<Record<string, JsonSchema>>;

export const TEXT = { type: 'string' };
export const SCALAR = { anyOf: [{ type: 'number' }, TEXT] };
export const PAIR = { type: 'array', items: SCALAR, minItems: 2, maxItems: 2 };
export const TEXTS = { anyOf: [TEXT, { type: 'array', items: TEXT }] };

export const described = (description: string, schema: JsonSchema): JsonSchema => ({ description, ...schema });

export function object(properties: Properties, required: readonly string[] = []): JsonSchema {
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false };
}
