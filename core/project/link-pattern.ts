/** Whether this is an address or a fragment that is meant as a share link, sound or not. */
export function looksLikeLink(text: string): boolean {
  return /^\s*<?(?:(?:https?|file):\/\/[^#\s]*)?#(?:v\d|v?\s*$)/i.test(text);
}

/** Whether an address reaches only the computer that it is opened on. */
export function isLocalAddress(address: string): boolean {
  return /^https?:\/\/(([^/?#]*\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])(:\d+)?([/?#]|$)/i.test(address);
}
