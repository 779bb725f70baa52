/** A copy of a typed array with room for as many values again. */
export function doubled<Values extends Int32Array | Float64Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}
