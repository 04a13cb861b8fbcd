/** Stored analyses hold indexes into this list, so it may only grow at the end. */
export const RESOURCES = [
  'html',
  'image',
  'script',
  'css',
  'font',
  'media',
  'document',
  'other',
] as const;
export type Resource = (typeof RESOURCES)[number];
