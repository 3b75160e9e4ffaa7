export function codeBlock(language: string, code: string): string {
  return `\`\`\`${language}\n${code.replaceAll('```', "'''")}\n\`\`\``;
}

/** A source's own words stay plain text: no links and no pictures. */
export function plainText(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
