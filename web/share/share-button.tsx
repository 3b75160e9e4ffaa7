import { Share2 } from 'lucide-react';
import { Button } from '../ui/button';
import { showDialog } from '../ui/dialogs';

export function ShareButton() {
  return (
    <Button variant="quiet" icon={Share2} onClick={() => showDialog(() => import('./share-dialog'))}>
      <span className="roomy-only">Share</span>
    </Button>
  );
}
