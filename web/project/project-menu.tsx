import { Check, ChevronDown, CircleAlert, Download, FilePlus2, FolderOpen, History, Pencil } from 'lucide-react';
import { Button } from '../ui/button';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { useSaving } from './autosave';
import { showDetails, showDownloads, showProjects, showVersions } from './dialogs';
import { openProject, reportOpening } from './open';
import { useProject } from './store';
import { startingProject } from './templates';

const SAVE_WORDS = { untouched: '', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };

export function SaveStatus() {
  const status = useSaving((state) => state.status);
  return (
    <span className="save-status" role="status" aria-live="off" aria-label="Saving" data-status={status}>
      {status === 'saved' && <Check size={13} aria-hidden />}
      {status === 'failed' && <CircleAlert size={13} aria-hidden />}
      <span className="wide-only">{SAVE_WORDS[status]}</span>
    </span>
  );
}

export function ProjectMenu() {
  const name = useProject((state) => state.project.name);
  const begin = (language: 'c' | 'assembly') =>
    openProject(startingProject(language), { run: true }).catch(reportOpening);
  return (
    <Menu
      trigger={
        <Button variant="quiet" className="project-button" aria-label={`Project: ${name}`}>
          <span>{name}</span>
          <ChevronDown size={14} aria-hidden />
        </Button>
      }
    >
      <MenuItem icon={FilePlus2} onSelect={() => begin('c')}>
        New C project
      </MenuItem>
      <MenuItem icon={FilePlus2} onSelect={() => begin('assembly')}>
        New assembly project
      </MenuItem>
      <MenuItem icon={FolderOpen} onSelect={showProjects}>
        My projects…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Pencil} onSelect={showDetails}>
        Title and caption…
      </MenuItem>
      <MenuItem icon={History} onSelect={showVersions}>
        Earlier versions…
      </MenuItem>
      <MenuItem icon={Download} onSelect={showDownloads}>
        Download…
      </MenuItem>
    </Menu>
  );
}
