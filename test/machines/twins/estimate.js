// An estimate in plain arrays and two passes, for α = 0.05. It shares no code with the engine.
const Z = 1.959963984540054 ** 2;
const sum = (values) => values.reduce((total, value) => total + value, 0);

function isUneven(values, least, most) {
  const n = values.length;
  return [least, most].some((end) => {
    const distances = values.map((value) => Math.abs(value - end));
    const differing = distances.filter(Boolean).length;
    const events = sum(distances) ** 2 / sum(distances.map((d) => d * d)) + 1e-9;
    return (2 * differing < n && differing < 10) || events < Math.min(n / 3, 10);
  });
}

function plainInterval(values, precision, rarest) {
  const n = values.length;
  const mean = sum(values) / n;
  const moment = (power) => sum(values.map((value) => (value - mean) ** power)) / n;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const error = Math.sqrt(moment(2) / (n - 1));
  const isShare = typeof precision === 'string';
  let [low, high, isSparse] = [mean, mean, false];
  if (values.every((value) => value === 0 || value === 1)) {
    const centre = (n * mean + Z / 2) / (n + Z);
    const reach = Math.sqrt((Z * centre * (1 - centre)) / (n + Z)) + 0.5 / n;
    [low, high] = [Math.max(0, centre - reach), Math.min(1, centre + reach)];
  } else if (least < most) {
    isSparse = isUneven(values, least, most);
    const skewness = moment(3) / moment(2) ** 1.5;
    const student = error * Math.sqrt((n - 1) * Math.expm1(Z / (n - 1.5)));
    const reach = (lean) =>
      Math.max(
        student * (1 + Math.max(0, lean) * Math.sqrt(Z / n)),
        isSparse ? ((most - least) * Z) / (2 * n) : 0,
      );
    const lean = isShare && skewness * mean < 0 ? 2 * skewness : skewness;
    [low, high] = [mean - reach(-lean), mean + reach(lean)];
  }
  const target = isShare ? (parseFloat(precision) / 100) * Math.abs(mean) : precision;
  const isBelieved = !isSparse || n >= Math.max(500, 25 / rarest);
  const reached = isBelieved && high - low <= 2 * target;
  const isNearZero =
    (least === 0 && most === 0) || (least * most < 0 && Math.abs(mean) <= 3 * error);
  const isGivenUp = isBelieved && !reached && isShare && n >= 500 && isNearZero;
  if (isGivenUp) [low, high] = [Math.min(low, mean - 3 * error), Math.max(high, mean + 3 * error)];
  return { mean, interval: [low, high], reached, isSettled: reached || isGivenUp };
}

/** One design, whose `rows` are records of outputs that all have the same precision. */
export function plainEstimate(rows, { precision, rarest = 1 / 20 }) {
  const watch = Math.max(30, Math.ceil(Math.log(40) / rarest));
  let reachedAt = null;
  for (let n = 10; ;) {
    const outputs = Object.keys(rows[0]).map((name) => [
      name,
      plainInterval(
        rows.slice(0, n).map((row) => Number(row[name])),
        precision,
        rarest,
      ),
    ]);
    if (outputs.every(([, { reached }]) => reached)) reachedAt ??= n;
    const done = n >= watch && outputs.every(([, { isSettled }]) => isSettled);
    if (done || n === rows.length)
      return { n, done, reachedAt, outputs: Object.fromEntries(outputs) };
    n = Math.min(rows.length, n < watch ? watch : Infinity, n + Math.ceil(n / 10));
  }
}
