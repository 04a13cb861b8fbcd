import type { ReactElement } from 'react';

export default function VerificationSection(): ReactElement {
  return <div className="stack" />;
}
