// The MCP3002 analogue-to-digital converter, which reads the two
// potentiometers.
#pragma once

#define ADC_MAX 1023 // The reading at full scale

// The position of potentiometer 0 or 1, from 0 to ADC_MAX.
unsigned adc_read(int channel);
