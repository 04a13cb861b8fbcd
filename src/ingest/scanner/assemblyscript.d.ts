declare module '*?assemblyscript' {
  /** The compiled WebAssembly module. */
  const base64: string;
  export default base64;
}
