import { encode } from 'uqr';

/** What the largest QR code holds, with the least error correction. */
export const QR_MOST_CHARACTERS = 2953;

export function QrCode({ text }: { text: string }) {
  const { size, data } = encode(text, { ecc: 'L', border: 4 });
  const dots = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  // Whole pixels to a dot keep it sharp for a camera, which also needs it black on white in either theme.
  const pixels = size * Math.max(2, Math.floor(500 / size));
  return (
    <svg
      className="qr-code"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      width={pixels}
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="white" />
      <path d={dots.join('')} fill="black" />
    </svg>
  );
}
