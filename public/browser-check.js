// Shows index.html's notice in a browser that lacks what Crawltrail needs. Such a browser may not
// parse the main bundle, so this file is served as it is, and must keep to old syntax.
{
  // biome-ignore format: a line for each section
  const MODULE_WITH_SIMD_AND_EXCEPTIONS = [
    0, 97, 115, 109, 1, 0, 0, 0, // WebAssembly, version 1
    1, 4, 1, 96, 0, 0, // a type with no parameters or results
    3, 2, 1, 0, // one function of that type
    10, 13, 1, 11, 0, // its body:
    6, 64, 25, 11, // try, catch_all, end (as in DuckDB)
    65, 0, 253, 15, 26, 11, // i32.const 0, i8x16.splat (as in the scanner), drop, end
  ];

  // The newest features in use. A browser that has them has the bundle's syntax too.
  const hasEverything =
    typeof WebAssembly === 'object' &&
    WebAssembly.validate(new Uint8Array(MODULE_WITH_SIMD_AND_EXCEPTIONS)) &&
    typeof Worker === 'function' &&
    typeof DecompressionStream === 'function' &&
    typeof AbortSignal.timeout === 'function' &&
    typeof Array.prototype.toSorted === 'function' &&
    typeof String.prototype.toWellFormed === 'function';

  if (!hasEverything) document.getElementById('old-browser').hidden = false;
}
