/** Remembers a function's results by its arguments, and starts afresh once it holds `capacity`. */
export function memoize<Arguments extends number[], Value>(
  compute: (...args: Arguments) => Value,
  capacity = 10_000,
): (...args: Arguments) => Value {
  const known = new Map<number | string, Value>();
  return (...args) => {
    const key = args.length === 1 ? args[0] : args.join();
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= capacity) known.clear();
      known.set(key, (value = compute(...args)));
    }
    return value;
  };
}
