import { CircleX, Hammer } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useProject } from '../project/store';
import { Button } from '../ui/button';
import { Tooltip } from '../ui/tooltip';
import { buildAndRun, cancelBuild, hasSources, useBuild } from './build-project';
import './build.css';

export const BUILD_KEYS = 'Mod+Enter';

/** Most builds are over sooner than this, and should not make the button flicker. */
const OFFER_CANCEL_MS = 400;

export function BuildButton() {
  const building = useBuild((state) => state.building);
  const buildable = useProject(({ project }) => hasSources(project));
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(building), building ? OFFER_CANCEL_MS : 0);
    return () => clearTimeout(timer);
  }, [building]);

  if (!buildable) return null;
  const cancels = building && slow;
  return (
    <Tooltip
      text={cancels ? 'Stop building' : 'Build the code and start it on the board'}
      keys={cancels ? undefined : BUILD_KEYS}
    >
      <Button
        className="build-button"
        variant={cancels ? 'plain' : 'primary'}
        icon={cancels ? CircleX : Hammer}
        onClick={cancels ? cancelBuild : buildAndRun}
      >
        {cancels ? 'Cancel build' : 'Build and run'}
      </Button>
    </Tooltip>
  );
}
