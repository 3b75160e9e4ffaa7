/**
 * The 144 pins, counter-clockwise from pin 1, 36 to a side. The manual's figure B-1 is scrambled in our copy, so
 * neighbours may be swapped.
 */
const SIDES = [
  `IF GPSOUT CLKOUT CLKIN FGND FVDD RSTOUT RSTIN LVRSTIN VBATT VSTBY NOT_USED XGND EXOSC XOSC XGND MOD XVDD QVCC
   QVCCH QGND DATA0 DATA1 DATA2 DATA3 DVDD0 DGND0 DATA4 DATA5 DATA6 DATA7 DATA8 DATA9 DATA10 DATA11 DVDD1`,
  `DGND1 DATA12 DATA13 DATA14 DATA15 ADDR0 ADDR1 ADDR2 ADDR3 AGND0 QGND QVCC AVDD0 ADDR4 ADDR5 ADDR6 ADDR7 ADDR8
   QVCCH ADDR9 ADDR10 AGND1 AVDD1 ADDR11 ADDR12 ADDR13 ADDR14 ADDR15 ADDR16 ADDR17 AGND2 AVDD2 ADDR18 ADDR19
   ADDR20 ADDR21`,
  `RW OE CS0 CS1 CGND CVDD CS2 CS3 EB0 EB1 TDO DE TMS TDI TCK TRST TEST QGND QVCCH QVCC INT7 INT6 INT5 INT4 INT3
   GGND0 GVDD0 INT2 INT1 INT0 COL7 COL6 COL5 COL4 COL3 COL2`,
  `COL1 GVDD1 GGND1 COL0 ROW7 ROW6 ROW5 ROW4 ROW3 ROW2 ROW1 ROW0 SPI_MISO HVDD HGND SPI_MOSI SPI_EN SPI_CLK QVCCH
   SPI_GP TXD0 RXD0 RTS0 CTS0 QVCC QGND TXD1 RXD1 JVDD JGND PWM0 PWM1 PWM2 PWM3 PWM4 PWM5`,
];

const ALTERNATES: Record<string, string> = {
  TXD0: 'PSTAT0',
  RXD0: 'PSTAT1',
  RTS0: 'PSTAT2',
  CTS0: 'PSTAT3',
  TXD1: 'TSIZ0',
  RXD1: 'TSIZ1',
};

export interface PackagePin {
  number: number;
  name: string;
  alternate?: string;
}

export const PINOUT: readonly PackagePin[] = SIDES.flatMap((side) => side.split(/\s+/)).map((name, index) => ({
  number: index + 1,
  name,
  alternate: ALTERNATES[name],
}));

const namesLike = (pattern: RegExp): string[] => PINOUT.map(({ name }) => name).filter((name) => pattern.test(name));

/** The pins of the edge port, keypad, UARTs, ISPI and PWM. */
export const PERIPHERAL_PINS: readonly string[] = namesLike(/^(INT|COL|ROW|[RT]XD|[RC]TS|SPI_|PWM)/);

/** The pins of the external bus. */
export const BUS_PINS: readonly string[] = namesLike(/^(ADDR|DATA|CS|EB|RW|OE)/);

/** Every pin that has a net: all but the supplies, the crystal and the unused ones. */
export const SIGNAL_PINS: readonly string[] = [
  ...PERIPHERAL_PINS,
  ...BUS_PINS,
  ...namesLike(/^(CLKIN|CLKOUT|RSTOUT|RSTIN|LVRSTIN|MOD|TCK|TMS|TDI|TDO|TRST|DE|TEST)$/),
];
