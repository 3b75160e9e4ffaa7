import './examples.css';
import { SearchX } from 'lucide-react';
import { useEffect, useState } from 'react';
import { reportOpening } from '../project/open';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { SearchBox } from '../ui/fields';
import { messageOf } from '../ui/notices';
import { Badge, Callout, EmptyState } from '../ui/parts';
import { matchesSearch } from '../ui/search';
import type { Catalogue } from './catalogue';
import { fetchCatalogue, openExample } from './examples';

export default function ExamplesDialog({ onClose }: DialogProps) {
  const [catalogue, setCatalogue] = useState<Catalogue>();
  const [problem, setProblem] = useState<string>();
  const [search, setSearch] = useState('');
  useEffect(() => void fetchCatalogue().then(setCatalogue, (error) => setProblem(messageOf(error))), []);

  const found = catalogue?.examples.filter(({ title, summary, files }) =>
    matchesSearch(search, title, summary, ...files),
  );
  const choose = (id: string) => {
    onClose();
    openExample(id).catch(reportOpening);
  };

  return (
    <Dialog
      wide
      title="Examples"
      description="Each opens running. Edit one and it becomes a project of your own."
      onClose={onClose}
    >
      <SearchBox label="Search examples" hint="Search: PWM, interrupt, LCD…" value={search} onChange={setSearch} />
      {problem && <Callout kind="error">{problem}</Callout>}
      {found?.length === 0 && <EmptyState icon={SearchX} title="Nothing matches" />}
      {catalogue?.groups.map((group) => {
        const examples = found?.filter((example) => example.group === group.id) ?? [];
        return (
          examples.length > 0 && (
            <section key={group.id} className="example-group">
              <h3>{group.title}</h3>
              {examples.map(({ id, title, summary, files }) => (
                <button key={id} type="button" className="example-card" onClick={() => choose(id)}>
                  <strong>{title}</strong>
                  <Badge>{/\.c$/i.test(files[0]) ? 'C' : 'assembly'}</Badge>
                  <span className="muted">{summary}</span>
                </button>
              ))}
            </section>
          )
        );
      })}
    </Dialog>
  );
}
