import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const scratch = mkdtempSync(join(tmpdir(), 'localcache-'));
// At exit, because a browser that is still closing writes to its profile.
process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

export const temporaryFolder = () => mkdtempSync(join(scratch, 'test-'));
