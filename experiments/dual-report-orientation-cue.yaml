# Experiment 2 of Brown, Kasem, Bays & Schneegans (2021), Journal of Vision 21(12):7.
# As experiment 1, with the roles of orientation and location swapped: a white bar cues one item by its orientation;
# its colour is reported, and then its location.
extends: dual-report-location-cue
title: Colour and location, cued by orientation

cue: orientation

stimuli:
  cue: {draw: bar, orientation: target, length: 2 dva, thickness: 0.5 dva, color: white}
  color_probe: {draw: bar, orientation: target, length: 2 dva, thickness: 0.5 dva, color: response}  # the cue, coloured
  location_probe: {draw: disc, at: response, radius: 0.25 dva, color: white}  # on the circle of the bars
  bar_probe: none

trial:
  - {phase: blank, duration: 500 ms}
  - {phase: fixation, show: [fixation], until: fixation}
  - {phase: sample, show: [fixation, bars], duration: 2 s, gated: true}
  - {phase: delay, show: [fixation], duration: $delay, gated: true}
  - {phase: cue, show: [cue], until: movement, at_least: 500 ms}
  - {phase: color, report: color, show: [cue, wheel, pointer], adjusting: [color_probe, wheel, pointer]}
  - {phase: location, report: location, show: [color_probe, location_probe, pointer]}

screens:
  instructions:
    - |
      Keep your eyes on the white dot while it is there.
      Six coloured bars will appear around it. Remember all of them.

      Press space to go on.
    - |
      After a pause, a white bar will show the tilt of one of them.

      Move the mouse, and click that bar's colour on the wheel.
      Then move the dot to where that bar was, and click again.
      If you are unsure, give your best guess.

      Press space to practise.
