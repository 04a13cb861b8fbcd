import { runExport } from '../../app/export/run-export.ts';
import type { Bytes, Chunks } from '../../core/export/export-file.ts';
import type { Mask } from '../../core/export/mask.ts';
import { REDRAWINGS } from '../chart/redrawing.ts';

const MARGIN = 16;
/** Sharp on a high-density screen and in print. */
const PNG_SCALE = 2;
const STANDALONE_STYLE =
  'background: #fff; color: #172126; font: 12px system-ui, Helvetica, Arial, sans-serif';

/** Saves the chart that is on the page, dark on white whatever the theme. */
export function exportChart(
  name: string,
  shown: Element | null,
  format: 'svg' | 'png',
): Promise<void> {
  return runExport(() => {
    const chart = shown instanceof SVGSVGElement ? shown : shown?.querySelector('svg');
    if (!chart?.viewBox.baseVal.width || chart.classList.contains('lucide')) {
      throw new Error('There is no chart to save yet.');
    }
    return {
      name,
      extension: format,
      mediaType: format === 'svg' ? 'image/svg+xml' : 'image/png',
      isLarge: false,
      async *content({ mask }): Chunks {
        const text = serialize(standalone(mask.isOn ? masked(chart, mask) : chart));
        yield format === 'svg' ? text : await toPng(text);
      },
    };
  });
}

function standalone(chart: SVGSVGElement): SVGSVGElement {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const width = chart.viewBox.baseVal.width + 2 * MARGIN;
  const height = chart.viewBox.baseVal.height + 2 * MARGIN;
  const ground = document.createElementNS(chart.namespaceURI, 'rect');
  const frame = { x: -MARGIN, y: -MARGIN, width, height, fill: '#fff' };
  for (const [name, value] of Object.entries(frame)) ground.setAttribute(name, String(value));
  copy.prepend(ground);
  copy.setAttribute('viewBox', `${-MARGIN} ${-MARGIN} ${width} ${height}`);
  copy.setAttribute('width', String(width));
  copy.setAttribute('height', String(height));
  copy.setAttribute('style', STANDALONE_STYLE);
  return copy;
}

function masked(chart: SVGSVGElement, mask: Mask): SVGSVGElement {
  const redraw = REDRAWINGS.get(chart);
  if (!redraw) throw new Error('This chart cannot be masked.');
  return redraw(mask);
}

/** Log text can hold control characters, which XML forbids. */
function serialize(chart: SVGSVGElement): string {
  const xml = new XMLSerializer().serializeToString(chart);
  return xml.replace(/[^\t\n\r -\uFFFD]/g, '\uFFFD');
}

async function toPng(svgText: string): Promise<Bytes> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText.toWellFormed())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await canvas.convertToBlob({ type: 'image/png' });
  return new Uint8Array(await png.arrayBuffer());
}
