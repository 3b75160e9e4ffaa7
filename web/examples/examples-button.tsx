import { Sparkles } from 'lucide-react';
import { Button } from '../ui/button';
import { showDialog } from '../ui/dialogs';

export function ExamplesButton() {
  return (
    <Button variant="quiet" icon={Sparkles} onClick={() => showDialog(() => import('./examples-dialog'))}>
      <span className="roomy-only">Examples</span>
    </Button>
  );
}
