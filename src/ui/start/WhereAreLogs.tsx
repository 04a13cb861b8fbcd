import type { ReactElement } from 'react';
import { LOG_SOURCES } from './log-sources.ts';
import './WhereAreLogs.css';

export function WhereAreLogs(): ReactElement {
  return (
    <details className="where-are-logs">
      <summary>Where do I get my logs? cPanel, Plesk, Cloudflare, nginx, Apache and others</summary>
      <p>
        An access log is the file in which your web server notes every request. Two to four weeks of
        it give firm answers. Drop the files as they come: there is no need to unpack them.
      </p>
      <dl>
        {LOG_SOURCES.map(([host, how]) => (
          <div key={host}>
            <dt>{host}</dt>
            <dd>{how}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
