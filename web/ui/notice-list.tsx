import { X } from 'lucide-react';
import { Button } from './button';
import { dismissNotice, useNotices } from './notices';
import { Callout } from './parts';

export function NoticeList() {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ kind, text, action, topic }) => (
        <Callout key={topic} kind={kind}>
          <div className="notice">
            <span>{text}</span>
            {action && (
              <Button
                small
                onClick={() => {
                  dismissNotice(topic);
                  action.run();
                }}
              >
                {action.label}
              </Button>
            )}
            <Button
              small
              variant="quiet"
              className="icon-only"
              icon={X}
              aria-label="Dismiss"
              onClick={() => dismissNotice(topic)}
            />
          </div>
        </Callout>
      ))}
    </section>
  );
}
