/** Made by scripts/build/definition-plugin.ts: a digest of the code that answers questions. */
declare module 'virtual:reading-definition' {
  const digest: string;
  export default digest;
}
