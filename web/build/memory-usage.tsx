import { grouped } from '../../core/text/numbers';
import type { MemoryUse } from '../../core/toolchain/build';
import { describeBytes } from './describe-bytes';

/** How much of one memory the program takes. */
export function MemoryUsage({ name, used, size }: MemoryUse) {
  return (
    <span className="build-usage" data-full={used > size} title={`${grouped(used)} of ${grouped(size)} bytes`}>
      <span className="build-usage-bar">
        <span style={{ width: `${Math.min(100, (100 * used) / size)}%` }} />
      </span>
      {name} {describeBytes(used)} of {describeBytes(size)}
    </span>
  );
}
