# Coloured bars come one after another. One comes back at a random angle, and is turned with the scroll wheel.
title: Orientations in a sequence

background: gray
set_size: $set_size
cue: color

conditions:
  set_size: [1, 2, 3, 4, 5, 6]

features:
  orientation: {separation: 10 deg}
  color:
    palette: [red, green, blue, yellow, purple, cyan, orange, white]

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  bar: {draw: bar, of: each, length: 3 dva, thickness: 0.4 dva}
  probe: {draw: bar, of: response, color: target, length: 3 dva, thickness: 0.4 dva}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - for_each: items
    do: {phase: item, show: [bar], duration: 500 ms}
    between: {phase: gap, duration: 500 ms}
  - {phase: delay, duration: 500 ms}
  - {phase: response, show: [probe], report: orientation, by: dial, step: 2 deg}

blocks: {practice: 6, count: 5, trials: 48}

screens:
  instructions: |
    Some coloured bars will appear one after another. Remember how each is turned.

    One of them will come back. Turn it as it was with the scroll wheel, and click.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
