import { BusDecoder } from './decoders/bus';
import type { Decoder } from './decoders/decoder';
import { SpiDecoder } from './decoders/spi';
import { UartDecoder } from './decoders/uart';
import { settingsOf } from './sources';
import type { Trace } from './trace';

/** The decoder that goes with a channel, if one does. It asks `trace` for each trace that it needs. */
export function decoderFor(id: string, trace: (id: string) => Trace): Decoder | undefined {
  if (/^[RT]XD/.test(id)) return new UartDecoder(trace(id), trace(settingsOf(id)));
  if (id === 'SPI_MOSI' || id === 'SPI_MISO') {
    return new SpiDecoder({
      data: trace(id),
      clock: trace('SPI_CLK'),
      enable: trace('SPI_EN'),
      settings: trace(settingsOf('SPI')),
    });
  }
  if (/^CS\d/.test(id)) return new BusDecoder(trace('bus'), Number(id.at(-1)));
  return id === 'bus' ? new BusDecoder(trace(id)) : undefined;
}
