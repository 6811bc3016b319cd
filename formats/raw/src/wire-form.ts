/** How values of one type lie in a message. Both methods throw a DataError that names the column. */
export interface WireForm<Value> {
  read(bytes: Uint8Array): Value;
  /** The value has been checked against the type, and is not null. */
  write(value: Value): Uint8Array;
}
