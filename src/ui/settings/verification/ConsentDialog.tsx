import { type ReactElement, type ReactNode, useState } from 'react';
import { detectHelper } from '../../../app/shell/helper-client.ts';
import { startLookUp } from '../../../app/verify/look-up.ts';
import { RESOLVER_TRIAL, resolversWith } from '../../../app/verify/resolvers.ts';
import { USUAL_LOOK_UPS } from '../../../app/verify/verify-all.ts';
import { useAnalysis } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button } from '../../kit/Button.tsx';
import { Dialog } from '../../kit/Dialog.tsx';
import { Checkbox, SelectField } from '../../kit/fields.tsx';
import { formatCount } from '../../kit/format.ts';
import { Spinner } from '../../kit/Spinner.tsx';
import { useAsync } from '../../kit/use-async.ts';
import { FactList } from '../FactList.tsx';
import { countOfAddresses } from './look-ups.ts';

const ADDRESSES_NAMED = 5;

const NO_HELPER = 'Your own DNS server is unavailable here: that takes the Crawltrail helper.';

function inWords(addresses: string[]): string {
  const named = addresses.slice(0, ADDRESSES_NAMED).join(', ');
  const others = addresses.length - ADDRESSES_NAMED;
  return others > 0 ? `${named} and ${formatCount(others)} more` : named;
}

interface ConsentDialogProps {
  /** Busiest first. */
  addresses: string[];
  onClose(): void;
  /** What else the user should know before agreeing. */
  children?: ReactNode;
}

/** A look-up starts once the user has seen what goes to whom. */
export function ConsentDialog({ addresses, onClose, children }: ConsentDialogProps): ReactElement {
  const { isSample } = useAnalysis().info.settings;
  const helper = useAsync(detectHelper).value;
  const [chosenId, setChosenId] = useState('');
  const [all, setAll] = useState(false);

  const resolvers = helper ? resolversWith(helper) : [];
  const resolver = resolvers.find(({ id }) => id === chosenId) ?? resolvers[0];
  const sent = all ? addresses : addresses.slice(0, USUAL_LOOK_UPS);

  function agree(): void {
    if (resolver) startLookUp(sent, resolver.url);
    onClose();
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!resolver} onClick={agree}>
        Send {countOfAddresses(sent.length)}
      </Button>
    </>
  );
  return (
    <Dialog title="Look up addresses in DNS?" onClose={onClose} actions={actions}>
      {isSample && (
        <Banner tone="warning" title="The sample’s addresses are made up">
          No real resolver has names for them, so the answers will tell you nothing.
        </Banner>
      )}
      {resolver ? (
        <>
          <SelectField
            label="Resolver"
            hint={helper?.dohUrl ? undefined : NO_HELPER}
            options={resolvers.map(({ id, label }) => ({ value: id, label }))}
            value={resolver.id}
            onChange={(event) => setChosenId(event.target.value)}
          />
          <FactList
            facts={{
              Sent: `${inWords(sent)}, and the host names that come back for them. ${RESOLVER_TRIAL}`,
              To: resolver.recipient,
              'Not sent':
                'Anything else in your log: no URL, time or user agent, nor your site’s name.',
            }}
          />
        </>
      ) : (
        <Spinner height={200} />
      )}
      {addresses.length > USUAL_LOOK_UPS && (
        <Checkbox
          label={`All ${formatCount(addresses.length)}, not only the ${formatCount(USUAL_LOOK_UPS)} busiest`}
          checked={all}
          onChange={(event) => setAll(event.target.checked)}
        />
      )}
      {!isSample && children}
    </Dialog>
  );
}
