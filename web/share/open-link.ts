import { readLink } from '../../core/project/link';
import { useMode } from '../app/mode';
import { OPENING_TOPIC, openProject } from '../project/open';
import { notify } from '../ui/notices';

/** Rejects, with nothing changed, if the link is bad. `paused` goes over what the link says. */
export function openLink(link: string, paused?: boolean): Promise<boolean> {
  const { project, run, ...sent } = readLink(link);
  const onOpened = () => {
    if (project.caption && useMode.getState() === 'workbench') {
      notify({
        kind: 'info',
        topic: OPENING_TOPIC,
        text: `“${project.name}”, as its sender put it:\n${project.caption}`,
        stays: true,
      });
    }
  };
  return openProject(project, { run: !(paused ?? sent.paused), recorded: run, onOpened });
}
