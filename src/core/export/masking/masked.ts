/** Stands in the place of what is hidden. */
export const MASKED = 'masked';

export type MaskText = (text: string) => string;
