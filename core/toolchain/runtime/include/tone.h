// Square waves on the speaker, from PWM5.
#pragma once

// Sounds a tone of 1 to 20,000 Hz until further notice. 0 is silence.
void tone(unsigned hz);
// Silences the speaker.
void tone_off(void);
// The pitch of a MIDI note from 0 to 127, to the nearest hertz: 60 is
// middle C, and 69 is 440 Hz.
unsigned tone_of_note(unsigned note);
