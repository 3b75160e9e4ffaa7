import { create } from 'zustand';
import { newProject, type Project } from '../../core/project/project';

interface ProjectState {
  project: Project;
  /** Goes up whenever another project, or an earlier version, takes this one's place. */
  opened: number;
}

export const useProject = create<ProjectState>(() => ({ project: newProject(), opened: 0 }));

export function currentProject(): Project {
  return useProject.getState().project;
}

export function updateProject(change: Partial<Project> | ((project: Project) => Partial<Project>)): void {
  useProject.setState(({ project }) => ({
    project: { ...project, ...(typeof change === 'function' ? change(project) : change) },
  }));
}
