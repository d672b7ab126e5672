# The cued item's colour is offered beside a foil, at one of four distances round the wheel.
title: A choice between two colours

background: gray
task: 2afc
set_size: 4
cue: location

conditions:
  distance: [12, 24, 72, 180]

random:
  target_side:
    left: {target_at: [-1.5 dva, 0], foil_at: [1.5 dva, 0]}
    right: {target_at: [1.5 dva, 0], foil_at: [-1.5 dva, 0]}

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}}
  location: {eccentricity: 5 dva, steps: 8}

sets:
  foil: {like: target, color: target ± $distance deg}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  discs: {draw: disc, of: items, radius: 0.9 dva}
  cue: {draw: ring, at: target, radius: 0.9 dva, thickness: 0.1 dva, color: black}
  old_color: {draw: disc, of: target, at: $target_at, radius: 0.9 dva}
  foil_color: {draw: disc, of: foil, at: $foil_at, radius: 0.9 dva}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, discs], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - phase: choice
    show: [cue, old_color, foil_color, pointer]
    choose: {target: old_color, foil: foil_color}
    correct: target

blocks: {practice: 8, count: 4, trials: 60}

screens:
  instructions: |
    Remember four coloured discs. A ring will then mark where one of them was.

    Click the colour that was there, of the two in the middle.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
