// Checks a value against the few keywords that our schema uses. A general validator such as Ajv compiles schemas with
// `new Function`, which the page's security policy forbids, and would add a tenth to its size. The tests compare the two.

interface Schema {
  $ref?: string;
  type?: string;
  const?: unknown;
  enum?: unknown[];
  minimum?: number;
  minItems?: number;
  items?: Schema | Schema[];
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
  anyOf?: Schema[];
  definitions?: Record<string, Schema>;
}

function typeFits(type: string | undefined, value: unknown): boolean {
  if (type === 'integer') return Number.isInteger(value);
  return type === undefined || type === (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);
}

/** Where the first fault is, such as `view.depth`. The calls nest only as deep as the schema does. */
export function firstFault(value: unknown, schema: Schema, root = schema, at = ''): string | undefined {
  const { type, minimum, minItems = 0, items, required = [], properties = {}, additionalProperties, anyOf } = schema;
  if (schema.$ref) return firstFault(value, root.definitions?.[schema.$ref.split('/')[2]] ?? {}, root, at);
  const isAllowed = (schema.enum ?? ('const' in schema ? [schema.const] : [value])).includes(value);
  if (!typeFits(type, value) || !isAllowed || (minimum !== undefined && Number(value) < minimum)) return at;
  if (anyOf?.every((option) => firstFault(value, option, root) !== undefined)) return at;
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value) && value.length < minItems) return at;
  const within = (key: string): string => (at ? `${at}.${key}` : key);
  const absent = required.find((key) => !Object.hasOwn(value, key));
  if (absent) return within(absent);
  for (const [key, part] of Object.entries(value)) {
    const ofItem = Array.isArray(items) ? items[Number(key)] : items;
    const partSchema = ofItem ?? (Object.hasOwn(properties, key) ? properties[key] : additionalProperties);
    const fault = partSchema && firstFault(part, partSchema, root, within(key));
    if (fault !== undefined) return fault;
  }
  return undefined;
}
