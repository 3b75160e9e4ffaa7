import { ADVICE_KINDS, type AdviceId } from '../../core/debug/advice/kinds';
import { Select } from '../ui/fields';
import { setTreatment, useTreatments } from './store';

export const TREATMENTS = [
  { value: 'show', label: 'Tell me' },
  { value: 'stop', label: 'Stop the run' },
  { value: 'off', label: 'Switch off' },
] as const;

export function TreatmentSelect({ id }: { id: AdviceId }) {
  return (
    <Select
      small
      label={`On "${ADVICE_KINDS[id].title}"`}
      value={useTreatments()(id)}
      options={TREATMENTS}
      onChange={(treatment) => setTreatment([id], treatment)}
    />
  );
}
