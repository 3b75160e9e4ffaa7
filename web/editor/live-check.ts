import { checkProject, hasSources, isCurrent, useBuild } from '../build/build-project';
import { currentProject, useProject } from '../project/store';
import { messageOf, notify } from '../ui/notices';

/** Long enough to let a word be finished. */
const TYPING_PAUSE_MS = 350;

/** Builds the project whenever typing pauses, for its errors, assembly and size. Gives a function that stops it. */
export function startLiveCheck(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let cancel = new AbortController();

  function stop(): void {
    clearTimeout(timer);
    cancel.abort();
  }

  function check(): void {
    cancel = new AbortController();
    checkProject(cancel.signal).catch((error) =>
      notify({ kind: 'warning', text: `Your code could not be checked: ${messageOf(error)}.`, topic: 'build' }),
    );
  }

  function schedule(otherProject: boolean): void {
    stop();
    const project = currentProject();
    // The sources of an opened image are there to be read, and may be only some of those that it was built from.
    const checked = hasSources(project) && !project.firmware;
    const { latest } = useBuild.getState();
    if (latest && !isCurrent(latest) && (otherProject || !checked)) useBuild.setState({ latest: undefined });
    if (checked) timer = setTimeout(check, TYPING_PAUSE_MS);
  }

  schedule(true);
  const unsubscribe = useProject.subscribe(({ project, opened }, before) => {
    if (!isCurrent(before.project) || project.firmware !== before.project.firmware) schedule(opened !== before.opened);
  });
  return () => {
    unsubscribe();
    stop();
  };
}
