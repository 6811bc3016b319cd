export interface Closable {
  close(): Promise<void>;
}

/** Closes each part in turn, even if one fails, and then throws the first failure. */
export async function closeAll(parts: readonly (Closable | undefined)[]): Promise<void> {
  const failures: unknown[] = [];
  for (const part of parts) {
    try {
      await part?.close();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

/** Closes the parts after `error`, which is what the user must see, whatever else goes wrong now. */
export async function closeAndThrow(parts: readonly (Closable | undefined)[], error: unknown): Promise<never> {
  await closeAll(parts).catch(() => {});
  throw error;
}
