# Coloured squares are flashed, and the colour of one is clicked on a wheel that never turns.
title: Colour recall on a fixed wheel

background: gray
set_size: $set_size
cue: location

conditions:
  set_size: [1, 2, 3, 6]

features:
  color:
    wheel: {colors: classic-wheel-colors.csv}  # 180 rows of r, g and b
    separation: 24 deg
  location: {eccentricity: 4.5 dva, steps: 8}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  squares: {draw: square, of: items, size: 2 dva}
  outlines: {draw: outline, of: items, size: 2 dva, thickness: 0.05 dva, color: black}
  cue: {draw: outline, at: target, size: 2 dva, thickness: 0.2 dva, color: black}
  wheel: {draw: wheel, feature: color, radius: 8.2 dva, thickness: 2 dva, turn: 0 deg}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, squares], duration: 100 ms}
  - {phase: delay, show: [fixation], duration: 900 ms}
  - {phase: response, show: [outlines, cue, wheel, pointer], report: color}

blocks: {practice: 8, count: 5, trials: 60}

screens:
  instructions: |
    Some coloured squares will be flashed. Remember their colours.
    A thick outline will then mark one of them. Click its colour on the wheel.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
