import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from '../ui/button';
import { TextInput } from '../ui/fields';

export function CopyBox({ label, text }: { label: string; text: string }) {
  const box = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = async () => {
    box.current?.select();
    // Pages that are framed, or not on HTTPS, have only the old way.
    const done = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => true,
        () => document.execCommand('copy'),
      );
    if (done) setCopied(text);
  };
  return (
    <div className="share-row">
      <TextInput
        ref={box}
        className="mono spacer"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <Button variant="primary" icon={copied === text ? Check : Copy} onClick={copy}>
        {copied === text ? 'Copied' : 'Copy'}
      </Button>
    </div>
  );
}
