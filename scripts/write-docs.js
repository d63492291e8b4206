import { generated } from './generated-docs.js';
import { writeRegions } from './regions.js';

for (const [page, regions] of Object.entries(generated)) await writeRegions(page, regions);
