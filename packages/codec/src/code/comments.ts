const quoted = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
/** A slash starts a pattern where a value is due, and is a division elsewhere. */
const pattern = String.raw`\/(?<=(?:^|[(,=:[!&|?{};+*%<>~^-]|\b(?:return|typeof|case))\s*\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/`;
const tokens = new RegExp(String.raw`(\/\/.*|\/\*[^]*?\*\/)|${quoted}|${pattern}`, 'g');

/**
 * Drops the comments of templates, and with them any value that a template put into one. Values cannot move the ends
 * of a comment, as their literals hold no line break and nothing that opens or closes one.
 */
export function withoutComments(source: string): string {
  if (!/\/[/*]/.test(source)) return source;
  return source.replace(tokens, (token, comment?: string) => (!comment ? token : comment.includes('\n') ? '\n' : ' '));
}
