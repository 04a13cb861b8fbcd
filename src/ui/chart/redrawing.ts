import type { Mask } from '../../core/export/mask.ts';

type Redraw = (mask: Mask) => SVGSVGElement;

/** How to draw each chart again for a masked export. Its labels are cut, so they cannot be masked. */
export const REDRAWINGS = new WeakMap<SVGSVGElement, Redraw>();
