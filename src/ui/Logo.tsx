import type { ReactElement } from 'react';
import './Logo.css';

export function Logo(): ReactElement {
  return (
    <span className="logo">
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={26} height={26} />
      Crawltrail
    </span>
  );
}
