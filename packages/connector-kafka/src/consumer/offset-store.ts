import { OutageError, type Awaitable } from '@rowcast/core';
import { mkdir, open, readFile, rename } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { byName, nameOf, type TopicPartition } from '../client/topic-partition.js';

/** How far a partition has been read. */
export interface PartitionOffset extends TopicPartition {
  /** The next record to read. */
  readonly offset: bigint;
  /** Text to be kept with the offset and given back unchanged. Only a store that `keepsNotes` gets it. */
  readonly note?: string;
}

/** Keeps a reader's progress in place of its consumer group. A stored offset wins over every startup mode. */
export interface OffsetStore {
  /** Notes let a SELECT leave a job's place alone, and a restart notice that the log was truncated. */
  readonly keepsNotes?: boolean;
  /** Called whenever the reader is given partitions. Leave out those for which nothing is stored. */
  load(partitions: readonly TopicPartition[]): Awaitable<readonly PartitionOffset[]>;
  /** Called with the offsets that have moved, once their records are dealt with. Calls never overlap. */
  save(offsets: readonly PartitionOffset[]): Awaitable<void>;
}

const FILE_VERSION = 1;

interface OffsetFile {
  readonly version: unknown;
  readonly offsets: readonly Record<string, unknown>[];
  /** By the partition's name, apart from the entries that people read and edit. */
  readonly notes?: Readonly<Record<string, string | undefined>>;
}

/** Keeps offsets in a JSON file, which is replaced whole at each save. One process at a time may use it. */
export function fileOffsetStore(path: string): OffsetStore {
  const file = resolve(path);
  return {
    keepsNotes: true,
    async load(partitions) {
      const stored = byName(await readOffsets(file));
      return partitions.flatMap((partition) => stored.get(nameOf(partition)) ?? []);
    },
    async save(offsets) {
      await writeOffsets(file, [...byName([...(await readOffsets(file)), ...offsets]).values()]);
    },
  };
}

async function readOffsets(file: string): Promise<PartitionOffset[]> {
  let text;
  try {
    text = await readFile(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
  try {
    const { version, offsets, notes } = JSON.parse(text.trim()) as OffsetFile;
    if (version !== FILE_VERSION) throw new Error(`version ${String(version)}`);
    return offsets.map(parseEntry).map((entry) => {
      const note = notes?.[nameOf(entry)];
      return note === undefined ? entry : { ...entry, note };
    });
  } catch (cause) {
    const reason = `this is no offset file of version ${FILE_VERSION}`;
    throw new OutageError({ place: { file }, reason, fix: 'Mend it, or delete it to start afresh.', cause });
  }
}

function parseEntry({ topic, partition, offset }: Record<string, unknown>): PartitionOffset {
  if (typeof topic !== 'string' || typeof partition !== 'number' || !/^\d+$/.test(String(offset)))
    throw new Error('bad entry');
  return { topic, partition, offset: BigInt(String(offset)) };
}

async function writeOffsets(file: string, offsets: readonly PartitionOffset[]): Promise<void> {
  const entries = offsets.map(({ topic, partition, offset }) => ({ topic, partition, offset: String(offset) }));
  const notes = Object.fromEntries(offsets.map((entry) => [nameOf(entry), entry.note]));
  const content: OffsetFile = { version: FILE_VERSION, offsets: entries, notes };
  const draft = `${file}.draft`;
  await mkdir(dirname(file), { recursive: true });
  const handle = await open(draft, 'w');
  try {
    await handle.writeFile(`${JSON.stringify(content, null, 2)}\n`);
    await handle.sync();
  } finally {
    await handle.close();
  }
  await rename(draft, file);
}
