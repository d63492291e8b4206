import { setTimeout } from 'node:timers/promises';
import { outputOf } from './output.js';

export function simulate(job) {
  return setTimeout(50, outputOf(job));
}
