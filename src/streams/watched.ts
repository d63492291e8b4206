import type { Progress } from '../machines/progress.js';
import type { Controls } from './controls.js';

/** The controls of the command, which is no part of the published types. */
export interface WatchedControls extends Controls {
  /** Called once, before any data, to show progress or to record the run for a report. */
  readonly watch?: (progress: Progress) => void;
}
