import { compareSync } from 'bcryptjs';
import { serveJob } from '../../support/job-line.js';

await serveJob(({ password, hash }: { password: string; hash: string }) => compareSync(password, hash));
