// A starting point, with JSON in the place of your library. Install the library, call it in `decode` and `encode`, and
// `npm test` will tell you what is still wrong. rowcast converts the types, infers columns and lays out files.
import type { FormatFactory } from 'rowcast';
import { defineValueFormat } from 'rowcast/codec';

// Declared once: validation, the static types and `rowcast formats __IDENTIFIER__` follow from this.
const options = {
  root: { type: 'string', doc: 'The key under which a message holds its row. If not set, the message is the row.' },
} as const;

const format: FormatFactory<typeof options> = defineValueFormat({
  // These two must agree with the manifest, the "rowcast" section of package.json.
  identifier: '__IDENTIFIER__',
  version: 1,
  // Set this to true if the library's bytes are not text.
  binary: false,
  options,

  // Gives an object or a Map. Whatever this throws is a bad record.
  decode(bytes, { root }) {
    const value = JSON.parse(bytes.toString());
    return root === undefined ? value : value[root];
  },

  // Gives bytes or a string. Each record is read back, and a row that would come back changed is refused.
  encode(value, { root }) {
    return JSON.stringify(root === undefined ? value : { [root]: value });
  },
});

export default format;
