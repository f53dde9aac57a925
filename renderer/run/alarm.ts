let audio: AudioContext | undefined;

/** A low buzz, unlike a scanner's beep, for a user whose eyes are on the tubes. */
export function soundAlarm(): void {
  audio ??= new AudioContext();
  const tone = new OscillatorNode(audio, { type: 'square', frequency: 196 });
  tone.connect(new GainNode(audio, { gain: 0.12 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.35);
}
