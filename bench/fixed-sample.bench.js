// The fixed-sample statistics, each against a sort of a million numbers in the same run.
import { avcEstimate, bemSampleSize, createRandom, randomizationTest } from 'seqsel/stats';
import { race, report, short } from './measure.js';

const { normal } = createRandom(1);
const sample = (n) => Float64Array.from({ length: n }, normal);
const samples = Array.from({ length: 100 }, () => sample(10_000));
const tied = samples.map((values) => values.map((value) => Math.round(20 * value)));
const pooled = Float64Array.from(samples.flatMap((values) => [...values]));
const pairs = [sample(40), sample(40)];

// A sample size is remembered, so only the first call is timed, with nothing warmed up.
const cold = await race(
  {
    two: () => bemSampleSize({ systems: 2, theta: 1.01 }),
    ten: () => bemSampleSize({ systems: 10, theta: 1.2 }),
    randomization: () => randomizationTest(...pairs),
  },
  1,
);
const times = await race({
  sort: () => pooled.toSorted(),
  avc: () => avcEstimate(samples, { goal: 'max' }),
  tied: () => avcEstimate(tied, { goal: 'max' }),
});

for (const [name, data] of [
  ['avc', 'observations'],
  ['tied', 'heavily tied observations'],
]) {
  const detail = `${short(times[name])} ms against ${short(times.sort)} ms`;
  report({
    work: `AVC on 100 × 10,000 ${data}`,
    measured: times[name] / times.sort,
    unit: 'sorts',
    atMost: 3,
    detail,
  });
}
for (const [name, work] of [
  ['two', 'BEM sample size, k = 2, θ* = 1.01'],
  ['ten', 'BEM sample size, k = 10, θ* = 1.2'],
  ['randomization', 'Exact randomization test, n = 40'],
]) {
  const detail = `${short(cold[name] / times.sort)} sorts of a million`;
  report({ work, measured: cold[name] / 1000, unit: 's', atMost: 2, detail });
}
