import type { ReactNode } from 'react';

/** For the user to open and save. It comes from a file, so only a web address becomes a link. */
export function SitemapLink({ url }: { url: string }): ReactNode {
  if (!/^https?:\/\//i.test(url)) return url;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {url}
    </a>
  );
}
