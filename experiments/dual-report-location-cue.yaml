# Experiment 1 of Brown, Kasem, Bays & Schneegans (2021), Journal of Vision 21(12):7.
# Six coloured bars; a dot cues one by its location; its colour is reported, and then its orientation.
# "Ours" marks a value that the paper does not give.
title: Colour and orientation, cued by location

background: black
set_size: 6
cue: location

conditions:
  delay: {short: 1 s, long: 4 s}  # interleaved, and balanced within each block

features:
  color:
    wheel: {lightness: 50, center: [20, 20], radius: 60}  # CIELAB
    separation: 20 deg
  orientation:
    separation: 10 deg  # of 180
  location:
    eccentricity: 6 dva
    separation: 20 deg

stimuli:
  fixation: {draw: disc, radius: 0.25 dva, color: white}
  bars: {draw: bar, of: items, length: 2 dva, thickness: 0.5 dva}
  cue: {draw: disc, at: target, radius: 0.25 dva, color: white}
  wheel: {draw: wheel, feature: color, radius: 9 dva, thickness: 1 dva}  # the thickness is ours
  color_probe: {draw: disc, of: response, radius: 1 dva}
  bar_probe: {draw: bar, of: response, length: 2 dva, thickness: 0.5 dva}  # keeps the chosen colour
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: white}  # ours

trial:
  - {phase: blank, duration: 500 ms}  # ours
  - {phase: fixation, show: [fixation], until: fixation}
  - {phase: sample, show: [fixation, bars], duration: 2 s, gated: true}
  - {phase: delay, show: [fixation], duration: $delay, gated: true}
  - {phase: cue, show: [fixation, cue], until: movement, at_least: 500 ms}
  - phase: color
    report: color
    show: [fixation, cue, wheel, pointer]          # the cue staying on is ours
    adjusting: [color_probe, cue, wheel, pointer]  # once the pointer has reached the wheel
  - {phase: orientation, report: orientation, show: [bar_probe, cue, pointer]}

fixation:
  radius: 3 dva
  hold: 500 ms             # ours
  blink_tolerance: 300 ms  # ours
  time_out: 1.5 s          # ours

blocks:
  practice: 6  # ours
  count: 6
  trials: 36

screens:
  instructions:
    - |
      Keep your eyes on the white dot while it is there.
      Six coloured bars will appear around it. Remember all of them.

      Press space to go on.
    - |
      After a pause, a second dot will mark where one of the bars was.

      Move the mouse, and click that bar's colour on the wheel.
      Then turn the central bar to match it, and click again.
      If you are unsure, give your best guess.

      Press space to practise.
  break: |
    You have finished block {block} of {blocks}. Rest your eyes.

    Press space when you are ready.

fit:
  by: [delay]
  models: [mixture2, mixture3, joint2, joint3, binding-via-location, binding-via-color, binding-via-orientation]
