import { memo } from 'react';
import { Chip } from '../parts/chip';
import { Clocks } from '../parts/clocks';
import { ProbeHeader, SerialPorts } from '../parts/connectors';
import { Keypad } from '../parts/keypad';
import { Lcd } from '../parts/lcd';
import { Leds } from '../parts/leds';
import { Memories } from '../parts/memories';
import { Battery, BootJumper, PowerSwitch } from '../parts/power';
import { PushButtons } from '../parts/push-buttons';
import { Speaker } from '../parts/speaker';
import { SpiDevices } from '../parts/spi-devices';
import { Copper, PointedNet } from './copper';
import { Paints } from './paints';
import { Substrate } from './substrate';

/** Drawn once. Each live piece follows the one thing that it shows, so a frame redraws only what changed. */
export const CircuitBoard = memo(function CircuitBoard() {
  return (
    <>
      <Paints />
      <Substrate />
      <Copper />
      <PointedNet />
      <Keypad />
      <PushButtons />
      <SpiDevices />
      <PowerSwitch />
      <Battery />
      <BootJumper />
      <Speaker />
      <SerialPorts />
      <ProbeHeader />
      <Chip />
      <Clocks />
      <Memories />
      <Lcd />
      <Leds />
    </>
  );
});
