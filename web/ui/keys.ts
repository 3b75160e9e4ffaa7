const isApple = /Mac|iPhone|iPad/.test(navigator.platform);

/** A shortcut such as 'Mod+Enter' as this keyboard labels it. */
export function describeKeys(keys: string): string {
  return keys.replace('Mod', isApple ? '⌘' : 'Ctrl');
}

export function matchesKeys(event: KeyboardEvent, keys: string): boolean {
  const parts = keys.split('+');
  return (
    event.key?.toLowerCase() === parts.at(-1)?.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes('Mod') &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}
