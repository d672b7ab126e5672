# Masks cut the array short. A staircase finds the time at which 71% of reports are within 30 deg.
title: The time that colours take to encode

background: gray
set_size: $set_size
cue: location

conditions:
  set_size: [1, 2, 4]

staircases:
  soa:
    start: 300 ms
    between: [10 ms, 1 s]
    factor: [1.6, 1.4, 1.2]  # the steps shrink at the first two reversals
    down: 2
    up: 1
    by: set_size

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}}
  location: {eccentricity: 4.5 dva, steps: 8}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  squares: {draw: square, of: items, size: 1.5 dva}
  masks: {draw: checks, of: items, size: 2 dva, across: 4}
  cue: {draw: outline, at: target, size: 1.5 dva, thickness: 0.15 dva, color: black}
  wheel: {draw: wheel, feature: color, radius: 8 dva, thickness: 1 dva}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 800 ms}
  - {phase: sample, show: [fixation, squares], duration: $soa}
  - {phase: mask, show: [fixation, masks], duration: 200 ms}
  - {phase: delay, show: [fixation], duration: 800 ms}
  - {phase: response, show: [cue, wheel, pointer], report: color, correct: 30 deg}

blocks: {practice: 6, count: 4, trials: 60}

screens:
  instructions: |
    Some coloured squares will be flashed, and then covered by checks. Remember the squares.
    An outline will mark one of them. Click its colour on the wheel.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
