# One half of the screen is bright and the other dark. Does the pupil shrink when a cue names the item that was on the bright side?
title: The pupil and a retro-cue

background: gray
set_size: 2
cue: location

conditions:
  bright_side: {left: {dark_side: right}, right: {dark_side: left}}
  cued_side: {left: {place: 180 deg}, right: {place: 0 deg}}

computed:
  cued_brightness: if(cued_side = bright_side, bright, dark)

features:
  orientation: {separation: 15 deg}
  location: {eccentricity: 6 dva, values: [0 deg, 180 deg], target: $place}

stimuli:
  bright: {draw: fill, part: $bright_side, color: white}
  dark: {draw: fill, part: $dark_side, color: black}
  island: {draw: disc, radius: 2.2 dva, color: gray}
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  bars: {draw: bar, of: items, around: gaze, length: 3 dva, thickness: 0.4 dva, color: gray}
  arrow: {draw: arrow, direction: $place, length: 1.5 dva, thickness: 0.2 dva, color: black}
  probe: {draw: bar, of: response, length: 3 dva, thickness: 0.4 dva, color: black}

scenery: [bright, dark, island]

trial:
  - {phase: fixation, show: [fixation], until: fixation, at_least: 1500 ms}
  - {phase: sample, show: [fixation, bars], duration: 500 ms, gated: true}
  - {phase: delay1, show: [fixation], duration: 1500 ms, gated: true}
  - {phase: cue, show: [arrow], duration: 500 ms, gated: true}
  - {phase: delay2, show: [fixation], duration: 3 s, gated: true}
  - {phase: response, show: [probe], report: orientation, by: keys}

fixation: {blink_tolerance: 400 ms}

blocks:
  practice: {trials: 4, only: {bright_side: left}}
  types: [{only: {bright_side: left}}, {only: {bright_side: right}}]
  order: counterbalanced
  count: 8
  trials: 24

screens:
  color: red  # which can be read on both halves
  instructions: |
    Keep your eyes on the dot, and remember the tilts of two bars. An arrow will then point to the side of one.

    Turn the last bar to its tilt with the arrow keys, and press space.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.

fit:
  by: [cued_brightness]
  eyes: {lock: cue, by: [cued_brightness]}
