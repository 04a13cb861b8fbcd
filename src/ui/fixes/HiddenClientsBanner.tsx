import { type ReactElement, useState } from 'react';
import { cdnNamed } from '../../../bots/cdns.ts';
import { offerToRestore } from '../../reports/fixes/render.ts';
import { describeHiddenClients } from '../../reports/health/proxy-addresses.ts';
import { useAnalysis } from '../hooks.ts';
import { Banner } from '../kit/Banner.tsx';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { FixView } from './FixView.tsx';

/** For every page that shows or judges addresses. Nothing, unless a proxy hides them. */
export function HiddenClientsBanner(): ReactElement | null {
  const { info } = useAnalysis();
  const [isOpen, setOpen] = useState(false);
  const description = describeHiddenClients(info);
  if (!description) return null;
  const cdn = cdnNamed(info.facts.addresses.hiddenBy);
  return (
    <Banner
      tone="warning"
      title={`${cdn?.name ?? 'A proxy'} hides your visitors’ addresses`}
      action={<Button onClick={() => setOpen(true)}>Restore them…</Button>}
    >
      {description} Do not block or limit those addresses: everyone shares them.
      {isOpen && (
        <Dialog title="Log your visitors’ own addresses" wide onClose={() => setOpen(false)}>
          <FixView offer={offerToRestore(cdn)} />
        </Dialog>
      )}
    </Banner>
  );
}
