// avsc refuses names that Java reads (`größe`, a namespace with a hyphen), and takes `constructor` for a duplicate.
// It is shown such names in an escaped form.

const plainName = /^[A-Za-z_]\w*$/;
const escapedName = /\b_x((?:[0-9a-f]{4})+)_\b/g;

export function escapeName(name: string): string {
  const isPlain = plainName.test(name) && !(name in Object.prototype) && name.search(escapedName) < 0;
  return isPlain || name === '' ? name : `_x${Buffer.from(name, 'utf16le').toString('hex')}_`;
}

export function escapeFullName(name: string): string {
  return name.split('.').map(escapeName).join('.');
}

/** Restores the escaped names in a full name or a message. */
export function unescapeNames(text: string): string {
  return text.replace(escapedName, (_, hex: string) => Buffer.from(hex, 'hex').toString('utf16le'));
}
