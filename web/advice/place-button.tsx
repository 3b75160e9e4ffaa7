import { Code } from 'lucide-react';
import type { Advice } from '../../core/debug/advice/advice';
import { showCode } from '../debugger/navigation';
import { describeSource } from '../debugger/sources';
import { Button } from '../ui/button';

/** Opens the line that a piece of advice is about, or failing that its instruction. */
export function PlaceButton({ advice: { line, pc, where } }: { advice: Advice }) {
  const place = line ? describeSource(line) : where;
  return (
    <Button small icon={Code} aria-label={`Show ${place}`} onClick={() => showCode(line ?? { address: pc })}>
      {place}
    </Button>
  );
}
