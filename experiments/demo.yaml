# What `memwheel demo` runs: about two minutes of dual-report-location-cue, with the mouse standing in for the eyes.
extends: dual-report-location-cue
title: A short pilot of colour and orientation, cued by location

conditions:
  delay: {short: 1 s}

blocks: {practice: 0, count: 1, trials: 12}

screens:
  instructions:
    - |
      This is a two-minute pilot. The mouse stands in for your eyes:
      the small grey dot is your gaze, so let the mouse rest while you memorise.
      Move it then, or hold B for a long blink, to see a trial abort.

      Esc ends the pilot. Press space to go on.
    - |
      Remember six coloured bars. A dot will then mark where one of them was.

      Move the mouse, and click that bar's colour on the wheel.
      Then turn the central bar to match it, and click again.

      Press space to begin.
  fixation_broken: Your gaze left the centre. Let the mouse rest until the second dot appears.
  end: Done. Your report is on its way.

fit:
  by: []
