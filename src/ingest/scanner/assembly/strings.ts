import { Buffer } from './buffer';
import { Field } from './numbering';

/** One field's strings, numbered from 1. It keeps the text of those added since `dropText`. */
export class Strings {
  lastId: u32 = 0;
  /** In Arrow's layout. */
  offsets: Buffer = new Buffer();
  utf8: Buffer = new Buffer();

  constructor() {
    this.dropText();
  }

  add(start: usize, end: usize): u32 {
    this.utf8.append(start, end - start);
    store<i32>(this.offsets.extend(4), i32(this.utf8.length));
    return ++this.lastId;
  }

  dropText(): void {
    this.utf8.length = 0;
    this.offsets.length = 0;
    store<i32>(this.offsets.extend(4), 0);
  }
}

export const stringsOf = new StaticArray<Strings>(Field.count);
for (let field = 0; field < Field.count; field++) stringsOf[field] = new Strings();
