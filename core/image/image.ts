/** A run of bytes and the address that it is loaded at. */
export interface Segment {
  address: number;
  bytes: Uint8Array;
}

export interface ImageSymbol {
  name: string;
  address: number;
  /** In bytes; 0 where the file does not say. */
  size: number;
  /** A constant is a number with a name, not a place in memory. */
  kind: 'function' | 'object' | 'label' | 'constant';
  global: boolean;
}

/** Where a part of the program lives while it runs, which for .data is not where it is loaded. */
export interface ImageSection {
  name: string;
  address: number;
  size: number;
  kind: 'code' | 'constants' | 'data' | 'zeroed';
  /** Where its bytes are loaded, if start-up code has to copy them to `address`. */
  loadAddress?: number;
}

/** Firmware, whatever file it came from. Plain data, so it can be posted to a worker. */
export interface Image {
  /** In address order, with no overlaps. */
  segments: Segment[];
  entry?: number;
  symbols: ImageSymbol[];
  sections: ImageSection[];
  /** DWARF as it stands in an ELF file, by section name, such as ".debug_line". */
  debugSections: Record<string, Uint8Array>;
}

/** An image as read from a file, with whatever was odd about the file but did not stop it loading. */
export interface LoadedImage {
  image: Image;
  warnings: string[];
}
