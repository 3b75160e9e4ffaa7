import type { Host, Service, ServiceFactory } from './service';

function byFolder<Module>(modules: Record<string, Module>): Map<string, Module> {
  return new Map(Object.entries(modules).map(([path, module]) => [path.split('/')[1], module]));
}

const RESIDENT = byFolder(
  import.meta.glob<ServiceFactory>('../*/resident-service.ts', { eager: true, import: 'default' }),
);
const ON_DEMAND = byFolder(
  import.meta.glob<ServiceFactory>(['../*/service.ts', '!./service.ts'], { import: 'default' }),
);

const loaded = new Map(RESIDENT);

/** Fetches a folder's service. If that fails, its first use says so. */
export async function loadService(folder: string): Promise<void> {
  const factory = loaded.get(folder) ?? (await ON_DEMAND.get(folder)?.().catch(() => undefined));
  if (factory) loaded.set(folder, factory);
}

/** The services of one board. */
export class Services {
  private readonly made = new Map<string, Service>();

  constructor(private readonly host: Host) {}

  startResidents(): void {
    for (const folder of RESIDENT.keys()) {
      try {
        this.get(folder);
      } catch (error) {
        // The board can run without it, and its own panel will meet the same error and show it.
        console.error(error);
      }
    }
  }

  get(folder: string): Service {
    const service = this.made.get(folder) ?? loaded.get(folder)?.(this.host);
    if (!service) throw new Error(`The ${folder} part of the simulator could not be loaded.`);
    this.made.set(folder, service);
    return service;
  }

  call(folder: string, kind: 'requests' | 'feeds', name: string, args: unknown[]): unknown {
    const methods = this.get(folder)[kind];
    if (!methods?.[name]) throw new Error(`The ${folder} part of the simulator has no ${name}.`);
    return methods[name](...(args as never[]));
  }

  dispose(): void {
    for (const service of this.made.values()) service.dispose?.();
  }
}
