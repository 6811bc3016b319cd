// A registry may be divided into contexts, each with ids of its own. A subject names its context as `:.eu:orders-value`.

/** The context that a subject names, as its prefix. Empty if it names none. */
export function contextOf(subject: string | undefined): string {
  return /^:\.[^:]*:/.exec(subject ?? '')?.[0] ?? '';
}

/** A subject, fit to stand in a path or a query. */
export function escapeSubject(subject: string): string {
  // Half a surrogate pair cannot be escaped, so it is replaced first.
  return encodeURIComponent(Buffer.from(subject).toString());
}

export function subjectPath(subject: string): string {
  return `/subjects/${escapeSubject(subject)}`;
}
