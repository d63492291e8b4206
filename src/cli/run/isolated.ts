import { InputError } from '../../errors.js';
import type { Answer } from '../../machines/protocol.js';
import { execSimulator } from '../../simulators/exec/exec.js';
import { threadSimulator } from '../../simulators/threads/threads.js';
import type { Simulator } from '../../streams/simulator.js';
import type { SimulatorFlags } from './flags.js';
import { notify, relay } from './messages.js';

/** The model that the flags name, on threads or in processes of this machine. */
export function isolatedSimulator(flags: SimulatorFlags): Simulator<Answer> {
  const { model, exec, workers, startup, quiet } = flags;
  const onOutput = quiet ? undefined : relay;
  if (model !== undefined) return threadSimulator(model, { workers, onOutput });
  if (exec !== undefined)
    return execSimulator(exec, { workers, startup, onOutput, onNotice: notify });
  throw new InputError('name the simulator, with --model FILE or --exec COMMAND');
}
