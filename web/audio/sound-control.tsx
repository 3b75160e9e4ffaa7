import { Volume2, VolumeOff, VolumeX } from 'lucide-react';
import { useEmulator } from '../emulator/emulator';
import { Button, IconButton } from '../ui/button';
import { Checkbox, Field } from '../ui/fields';
import { Callout } from '../ui/parts';
import { Popover } from '../ui/popover';
import { AUDIBLE_SPEEDS } from '../worker/protocol';
import { soundOn, useAudio, useVolume } from './audio';

export function SoundControl() {
  const state = useAudio((audio) => audio.state);
  const { volume, muted } = useVolume();
  const audible = useEmulator(({ speed }) => speed >= AUDIBLE_SPEEDS.least && speed <= AUDIBLE_SPEEDS.most);

  if (state === 'blocked') {
    const turnOn = () => {
      useVolume.setState({ muted: false });
      soundOn();
    };
    return (
      <Button small variant="quiet" className="sound-control sound-on" icon={VolumeX} onClick={turnOn}>
        <span className="wide-only">Sound on</span>
      </Button>
    );
  }

  const icon = state === 'unavailable' ? VolumeOff : muted || !audible ? VolumeX : Volume2;
  return (
    <Popover label="Sound" trigger={<IconButton small className="sound-control" icon={icon} label="Sound" />}>
      {state === 'unavailable' ? (
        <Callout kind="warning">This browser gives sound only to pages that come over HTTPS or from localhost.</Callout>
      ) : (
        <>
          <Field label="Volume">
            <input
              type="range"
              min={0}
              max={1}
              step={0.05}
              value={volume}
              onChange={(event) => useVolume.setState({ volume: event.target.valueAsNumber, muted: false })}
            />
          </Field>
          <Checkbox checked={muted} onChange={(checked) => useVolume.setState({ muted: checked })}>
            Mute
          </Checkbox>
          {!audible && (
            <Callout>
              The speaker is heard only from {AUDIBLE_SPEEDS.least}× to {AUDIBLE_SPEEDS.most}× speed.
            </Callout>
          )}
        </>
      )}
    </Popover>
  );
}
