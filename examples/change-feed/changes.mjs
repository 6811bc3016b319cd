/** A table function that gives a row for each change in a message. */
export default {
  parameters: ['ARRAY<ROW<x STRING, y STRING>>'],
  columns: 'x STRING, y STRING',
  *evaluate(changes) {
    for (const change of changes ?? []) yield change ?? {};
  },
};
