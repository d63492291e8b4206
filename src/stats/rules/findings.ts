/** What a rule can find, in the words that reach a machine's guards and the result. */

/** A machine's guards have these names. */
export const findingNames = [
  'firstStageComplete',
  'noOpenPairs',
  'allFeasible',
  'noneFeasible',
  'ranksDisagree',
  'oneSurvivor',
  'sampleComplete',
  'leaderCannotBePassed',
  'withinDelta',
  'spentWithoutDelta',
  'onlyLeadersLeft',
] as const;

export type Findings = { readonly [Name in (typeof findingNames)[number]]?: boolean };

export const eliminationReasons = [
  'dominated',
  'infeasible',
  'worse-mean',
  'worse-risk-adjusted-mean',
  'fewer-wins',
  'not-better',
  'failed',
] as const;

export type EliminationReason = (typeof eliminationReasons)[number];

/** Where a dominated system was shown to be worse. */
export type Shortfall = 'mean' | 'variance' | 'both';

export type Feasibility = 'likely' | 'doubtful' | 'proven' | 'infeasible';
