export type EliminationReason =
  'dominated' | 'infeasible' | 'worse-mean' | 'worse-risk-adjusted-mean' | 'fewer-wins';
export type Shortfall = 'mean' | 'variance' | 'both';
