import './share.css';
import { Download, QrCode as QrIcon } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { ProjectDocument } from '../../core/project/document';
import { COMFORTABLE_LINK_CHARACTERS } from '../../core/project/limits';
import { writeLink } from '../../core/project/link';
import { isLocalAddress } from '../../core/project/link-pattern';
import { describeDuration, grouped } from '../../core/text/numbers';
import { downloadProject } from '../project/downloads';
import { Button } from '../ui/button';
import { Field, TextInput } from '../ui/fields';
import { Callout } from '../ui/parts';
import { CopyBox } from './copy-box';
import { QR_MOST_CHARACTERS, QrCode } from './qr-code';
import { DEFAULT_ADDRESS, useSiteAddress } from './site-address';
import { iframeSnippet } from './snippet';

interface Props {
  shared: ProjectDocument;
  /** Undefined if the user's address for the site will not do. */
  base?: string;
  embedded?: boolean;
}

function Result({ shared, base, embedded }: Props & { base: string }) {
  const link = useMemo(() => writeLink(shared, base), [shared, base]);
  const [showCode, setShowCode] = useState(false);
  const tooLong = link.length > COMFORTABLE_LINK_CHARACTERS;
  const fitsCode = link.length <= QR_MOST_CHARACTERS && !embedded;
  const { run } = shared;
  return (
    <>
      {tooLong ? (
        <Callout kind="warning">
          This is too long to send as a link. Send the file instead: it opens in just the same way.
        </Callout>
      ) : embedded ? (
        <CopyBox label="Iframe snippet" text={iframeSnippet(link, shared.project.name)} />
      ) : (
        <CopyBox label="Link" text={link} />
      )}
      <div className="share-row">
        <span className="muted spacer">
          {grouped(link.length)} characters{run && ` · up to ${describeDuration(run.recording.end / run.clockHz)}`}
        </span>
        {fitsCode && (
          <Button small icon={QrIcon} aria-pressed={showCode} onClick={() => setShowCode(!showCode)}>
            QR code
          </Button>
        )}
        <Button
          small={!tooLong}
          variant={tooLong ? 'primary' : 'plain'}
          icon={Download}
          onClick={() => downloadProject(shared)}
        >
          Download as a file
        </Button>
      </div>
      {fitsCode && showCode && <QrCode text={link} />}
      {!tooLong && isLocalAddress(base) && (
        <Callout>
          This link points at localhost, so it opens only where the app is running. For others, give the site’s public
          address below.
        </Callout>
      )}
    </>
  );
}

/** A link, with the other ways to pass it on. */
export function LinkResult({ base, ...rest }: Props) {
  if (!base) return <Callout kind="warning">The site’s address must begin with https:// or http://.</Callout>;
  return <Result base={base} {...rest} />;
}

export function AddressField() {
  const { address } = useSiteAddress();
  return (
    <Field label="The site’s public address">
      <TextInput
        type="url"
        value={address}
        placeholder={DEFAULT_ADDRESS}
        onChange={({ target }) => useSiteAddress.setState({ address: target.value })}
      />
    </Field>
  );
}
