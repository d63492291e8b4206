import type { Answer } from '../machines/protocol.js';
import { FIRST_CONFIRMATION, type Job } from '../streams/simulator.js';

type Key = Pick<Job, 'system' | 'replication'>;

/** Answers by system and replication. */
export class Observations {
  size = 0;
  private readonly selecting = new Map<string, Answer[]>();
  /** Kept apart and counted from their own start, so that the arrays of both stay dense. */
  private readonly confirming = new Map<string, Answer[]>();

  get({ system, replication }: Key): Answer | undefined {
    return this.kindOf(replication).get(system)?.[replication % FIRST_CONFIRMATION];
  }

  /** The replication must not have an answer yet. */
  add({ system, replication }: Key, answer: Answer): void {
    const kind = this.kindOf(replication);
    let answers = kind.get(system);
    if (!answers) kind.set(system, (answers = []));
    answers[replication % FIRST_CONFIRMATION] = answer;
    this.size++;
  }

  private kindOf(replication: number): Map<string, Answer[]> {
    return replication < FIRST_CONFIRMATION ? this.selecting : this.confirming;
  }
}
