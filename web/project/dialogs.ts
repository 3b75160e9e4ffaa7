import { showDialog } from '../ui/dialogs';

export const showProjects = () => showDialog(() => import('./projects-dialog'));
export const showVersions = () => showDialog(() => import('./versions-dialog'));
export const showDetails = () => showDialog(() => import('./details-dialog'));
export const showDownloads = () => showDialog(() => import('./download-dialog'));
