import { Anchored } from './anchored';
import { PART_HELP } from './parts/part-help';
import { PinDetails } from './pins/pin-details';
import { usePointing } from './pointing';

const keepFocus = (event: Event): void => event.preventDefault();

/** Explains the pin or part that the pointer or the focus is on. */
export function HoverCard() {
  const subject = usePointing(({ hovered, menu }) => (menu ? undefined : hovered));
  if (!subject) return null;
  const [title, text] = PART_HELP[subject.part ?? ''] ?? [];
  return (
    <Anchored
      key={subject.pin?.number ?? subject.part}
      at={subject.at}
      role="tooltip"
      className={subject.pin ? 'board-hover floating' : 'board-hover floating patient'}
      onOpenAutoFocus={keepFocus}
      onCloseAutoFocus={keepFocus}
      onFocusOutside={keepFocus}
      onClose={() => usePointing.setState({ hovered: undefined })}
    >
      {subject.pin ? (
        <PinDetails pin={subject.pin} />
      ) : (
        <div className="board-about">
          <strong>{title}</strong>
          {text}
        </div>
      )}
    </Anchored>
  );
}
