/**
 * Has the importer decode the current values of a reading. It answers with `setDecoded`, or
 * returns false to decline. For a time, the bytes from `from` to `to` are its minutes and seconds.
 */
export declare function decode(place: i32, reading: i32, from: usize, to: usize): bool;

/** The Role of a JSON key that is new under its parent. It takes the next id; the root's is 0. */
export declare function roleOfKey(parentId: i32, start: usize, end: usize): i32;
