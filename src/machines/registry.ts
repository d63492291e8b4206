import type { MachineProcedure } from './machine.js';
import { avc } from './procedures/avc.js';
import { bechhofer } from './procedures/bechhofer.js';
import { bem } from './procedures/bem.js';
import { cmvs } from './procedures/cmvs.js';
import { kn } from './procedures/kn.js';
import { mvs } from './procedures/mvs.js';
import { nsgs } from './procedures/nsgs.js';
import { paulson } from './procedures/paulson.js';
import { rams } from './procedures/rams.js';
import { rinott } from './procedures/rinott.js';
import type { Settings } from './settings.js';

const procedures = {
  mvs,
  cmvs,
  rams,
  paulson,
  kn,
  rinott,
  nsgs,
  bechhofer,
  bem,
  avc,
};

export type ProcedureName = keyof typeof procedures;

export const procedureNames = Object.keys(procedures) as ProcedureName[];

export function findProcedure(name: unknown): MachineProcedure | undefined {
  return procedureNames.includes(name as ProcedureName)
    ? procedures[name as ProcedureName]
    : undefined;
}

export function procedureOf(settings: Settings): MachineProcedure {
  return procedures[settings.procedure as ProcedureName];
}
