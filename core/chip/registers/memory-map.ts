export interface Region {
  base: number;
  size: number;
}

const KIB = 1024;

export const ROM: Region = { base: 0x00000000, size: 256 * KIB };
export const RAM: Region = { base: 0x30000000, size: 32 * KIB };
export const PERIPHERALS: Region = { base: 0x10000000, size: 0xb000 };
/** ROM and RAM repeat through the first MiB of their ranges (5.2, 6.2). */
export const ECHO_SIZE = 1024 * KIB;

/** Where CS0 to CS3 answer (table 7-1). Each covers 16 MiB. */
export const CHIP_SELECT_BASES: readonly number[] = [0x2d000000, 0x2f000000, 0x2e000000, 0x2c000000];

// What the board has on each chip select.
export const FLASH: Region = { base: CHIP_SELECT_BASES[0], size: 1024 * KIB };
export const EXTERNAL_RAM: Region = { base: CHIP_SELECT_BASES[1], size: 1024 * KIB };
export const BYTE_RAM: Region = { base: CHIP_SELECT_BASES[2], size: 128 * KIB };
export const LCD: Region = { base: CHIP_SELECT_BASES[3], size: 2 };

export const CRYSTAL_HZ = 32_768;
export const DEFAULT_CLOCK_HZ = 500 * CRYSTAL_HZ;
export const MIN_CLOCK_HZ = 8_000_000;
export const MAX_CLOCK_HZ = 34_000_000;

export function contains({ base, size }: Region, address: number): boolean {
  return address >= base && address < base + size;
}
