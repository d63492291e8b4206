import { OptionsError, show } from '../../errors.js';
import type { DesignParameters } from '../../machines/protocol.js';
import { systemsOf, type Model } from '../../simulators/threads/model.js';
import { gridOf } from './grid-flag.js';

/** The flags that say which designs to compare. */
export interface DesignFlags {
  readonly grid?: readonly string[];
  readonly systemsFile?: string;
  readonly systems?: readonly string[];
}

/** The designs of a grid or a file, or else of the model. `--systems` picks among them, or names its own. */
export async function designsOf(
  flags: DesignFlags,
  model: Model | undefined,
): Promise<Model['systems']> {
  const { grid, systemsFile } = flags;
  const listed =
    systemsFile === undefined
      ? grid && gridOf(grid)
      : await (await import('./systems-file.js')).designsIn(systemsFile);
  if (listed && model) checkParameters(grid ? 'grid' : 'systemsFile', listed, model);
  const all = listed ?? model?.systems;
  const { systems } = flags;
  if (systems === undefined || all === undefined) return systems ?? all;
  const known = systemsOf({ systems: all })!;
  const unknown = systems.find((name) => !known.has(name));
  if (unknown !== undefined) {
    const names = show([...known.keys()].slice(0, 50));
    const message = `names ${show(unknown)}, but ${listed ? 'the designs are' : 'the model has only'} ${names}`;
    throw new OptionsError([{ option: 'systems', message }]);
  }
  // A name given twice is left for the options' own check to refuse.
  if (!systems.every((name) => known.get(name)) || new Set(systems).size < systems.length)
    return systems;
  return Object.fromEntries(systems.map((name) => [name, known.get(name)!]));
}

/** A model's own designs show which parameters it reads, so a slip in a name can be caught. */
function checkParameters(
  option: string,
  designs: Record<string, DesignParameters>,
  model: Model,
): void {
  const own = [...(systemsOf(model)?.values() ?? [])].filter(
    (parameters) => parameters !== undefined,
  );
  if (own.length === 0) return;
  const read = [...new Set(own.flatMap((parameters) => Object.keys(parameters)))];
  const given = Object.keys(Object.values(designs)[0]);
  const unknown = given.find((name) => !read.includes(name));
  const lacking = read.find(
    (name) => !given.includes(name) && own.every((parameters) => name in parameters),
  );
  if (unknown === undefined && lacking === undefined) return;
  const fault =
    unknown === undefined
      ? `gives no value for ${show(lacking)}`
      : `has the unknown parameter ${show(unknown)}`;
  throw new OptionsError([
    { option, message: `${fault}; the model's parameters are ${show(read)}` },
  ]);
}
