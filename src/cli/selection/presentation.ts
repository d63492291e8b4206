import type { Result } from '../../machines/protocol.js';
import { reportSelection, writeTable } from '../../report/report.js';
import type { Presentation } from '../present.js';
import { resultText } from './result-text.js';
import { selectionScene } from './scene.js';

export const ofSelection: Presentation<Result> = {
  scene: selectionScene,
  text: resultText,
  writeTable,
  writeReport: reportSelection,
};
