import type { Project } from '../../core/project/project';
import { useProject } from './store';

export async function openProject(project: Project, _options: { run: boolean }): Promise<void> {
  useProject.setState(({ opened }) => ({ project, opened: opened + 1 }));
}
