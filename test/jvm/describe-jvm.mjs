import { describe, inject } from 'vitest';

/** `describe` for tests that need Java and Maven. Without them it skips, and global-setup.mjs says so. */
export const describeJvm = describe.skipIf(inject('missingJvmTools'));
