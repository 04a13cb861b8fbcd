// Imported by name from ../numbering.ts. A name that it lacks stops the module from loading.

/** The dictionaries, of which only those that the scanner treats specially are named. */
export declare namespace Field {
  const address: i32;
  const host: i32;
  const method: i32;
  const url: i32;
  const agent: i32;
  const count: i32;
}

export declare namespace Column {
  const second: i32;
  const millisecond: i32;
  const source_id: i32;
  const status: i32;
  const bytes: i32;
  const microseconds: i32;
  const assumed_offset: i32;
  const count: i32;
}

/** What stands for NULL in a column. */
export declare namespace Missing {
  const status: i32;
  const bytes: i32;
  const microseconds: i32;
  const assumed_offset: i32;
}

export declare namespace Limit {
  const outlines: i32;
  const keys: i32;
  const depth: i32;
}
