import { type ReactElement, useState } from 'react';
import { detectHelper, type Helper } from '../../../app/shell/helper-client.ts';
import { routeHref } from '../../../app/shell/route.ts';
import { RESOLVER_TRIAL, resolversWith } from '../../../app/verify/resolvers.ts';
import { offersNetworkTable, USUAL_LOOK_UPS, verifyAll } from '../../../app/verify/verify-all.ts';
import { messageOf } from '../../../platform/message-of.ts';
import { useAnalysis } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button, ButtonLink } from '../../kit/Button.tsx';
import { Dialog } from '../../kit/Dialog.tsx';
import { SelectField } from '../../kit/fields.tsx';
import { formatCount } from '../../kit/format.ts';
import { Spinner } from '../../kit/Spinner.tsx';
import { useAsync } from '../../kit/use-async.ts';
import { FactList } from '../FactList.tsx';
import { StillOpen } from './StillOpen.tsx';

const TITLE = 'Verify the bots';
const NO_LISTS =
  'None of the operators’ lists. This site cannot fetch them, so you will be shown where to get them.';
const LISTS =
  'The operators’ address lists, by the Crawltrail helper. All are fetched, so they learn nothing about your log.';

const TABLE = ' Also the public table of networks, unless you have it.';

interface ConsentProps {
  helper: Helper;
  onAgree(resolverUrl: string): void;
  onClose(): void;
}

function Consent({ helper, onAgree, onClose }: ConsentProps): ReactElement {
  const { isSample } = useAnalysis().info.settings;
  const [chosenId, setChosenId] = useState('');
  const resolvers = resolversWith(helper);
  const resolver = resolvers.find(({ id }) => id === chosenId) ?? resolvers[0];
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" onClick={() => resolver && onAgree(resolver.url)}>
        Agree and verify
      </Button>
    </>
  );
  return (
    <Dialog title={TITLE} onClose={onClose} actions={actions}>
      {isSample && (
        <Banner tone="warning">
          The sample’s addresses are made up, so no resolver knows them.
        </Banner>
      )}
      <p>Anyone can call themselves Googlebot. This checks each claim against its operator.</p>
      <FactList
        facts={{
          Fetched:
            (helper.canFetchRangeLists ? LISTS : NO_LISTS) +
            (offersNetworkTable(helper) ? TABLE : ''),
          Sent: `Up to ${formatCount(USUAL_LOOK_UPS)} addresses that claim to be a known bot and that no list has settled, and the host names that come back for them. ${RESOLVER_TRIAL}`,
          To: resolver?.recipient ?? '',
          'Not sent': 'Anything else in your log: no visitor, URL or time, nor your site’s name.',
        }}
      />
      <SelectField
        label="Resolver"
        options={resolvers.map(({ id, label }) => ({ value: id, label }))}
        value={resolver?.id}
        onChange={(event) => setChosenId(event.target.value)}
      />
    </Dialog>
  );
}

/** One consent for every check that this set-up allows, and then what they left open. */
export default function VerifyDialog({ onClose }: { onClose(): void }): ReactElement | null {
  const helper = useAsync(detectHelper).value;
  const [isStarted, setStarted] = useState(false);
  const [remarks, setRemarks] = useState<string[] | null>(null);
  if (!helper) return null;

  const start = (resolverUrl: string): void => {
    setStarted(true);
    verifyAll(helper, resolverUrl).then(setRemarks, (error: unknown) =>
      setRemarks([messageOf(error)]),
    );
  };
  if (!isStarted) return <Consent helper={helper} onAgree={start} onClose={onClose} />;

  const href = routeHref({ page: 'report', id: 'real-or-fake', filter: [] });
  const actions = (
    <>
      <Button onClick={onClose}>{remarks ? 'Close' : 'Carry on in the background'}</Button>
      {remarks && (
        <ButtonLink variant="primary" href={href} onClick={onClose}>
          See each bot
        </ButtonLink>
      )}
    </>
  );
  return (
    <Dialog wide title={TITLE} onClose={onClose} actions={actions}>
      {remarks ? <StillOpen /> : <Spinner height={160} />}
      {remarks?.map((remark) => (
        <Banner key={remark} tone="warning">
          {remark}
        </Banner>
      ))}
    </Dialog>
  );
}
