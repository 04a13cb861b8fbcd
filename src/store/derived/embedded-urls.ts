import definition from 'virtual:definition';
import { RESOURCES } from '../../ingest/resource.ts';
import { groupBy } from '../../platform/collections.ts';
import { dictionaryTable } from '../model/table-names.ts';
import { literal } from '../sql/text.ts';
import { derivedTable } from './derived-table.ts';
import { readSiteShape, siteShape } from './site-shape.ts';

const TABLE = 'stored.embedded_urls';

export const JOIN_EMBEDDED = `LEFT JOIN ${TABLE} ON embedded_urls.url_id = hits.url_id`;

/** The URLs that look like pages by their extension, and that the evidence shows are not. */
export const embeddedUrls = derivedTable({
  name: TABLE,
  definition,
  columns: 'url_id INTEGER, resource VARCHAR',
  reads: [siteShape],
  inputs: () => null,
  async build({ writer, pause }): Promise<void> {
    const kinds = groupBy((await readSiteShape(writer)).embedded, ({ resource }) => resource);
    if (kinds.size === 0) return;
    const cases = [...kinds].map(([resource, shapes]) => {
      const pattern = shapes.map((shape) => shape.pattern).join('|');
      return `WHEN regexp_matches(text, ${literal(pattern)}) THEN ${literal(resource)}`;
    });
    await writer.run(
      `INSERT INTO ${TABLE}
      SELECT id, CASE ${cases.join(' ')} END AS resource FROM ${dictionaryTable('url')}
      WHERE resource_id = ${RESOURCES.indexOf('html')} AND resource IS NOT NULL`,
      pause,
    );
  },
});
