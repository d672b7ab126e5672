# Fields of moving dots come one after another, each in its own colour. The direction of one is reported.
title: Directions of motion

background: black
set_size: $set_size
cue: color

conditions:
  set_size: [2, 3]

features:
  direction: {separation: 30 deg}
  color:
    palette: [red, green, light-blue, yellow]

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: white}
  dots: {draw: dots, of: each, radius: 4 dva, count: 150, size: 0.15 dva, speed: 4 dva/s}
  cue: {draw: ring, color: target, radius: 4 dva, thickness: 0.1 dva}
  probe: {draw: arrow, of: response, color: target, length: 4 dva, thickness: 0.25 dva}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: white}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - for_each: items
    do: {phase: motion, show: [dots, fixation], duration: 500 ms}
    between: {phase: gap, show: [fixation], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - {phase: response, report: direction, show: [cue, pointer], adjusting: [cue, probe, pointer]}

blocks: {practice: 6, count: 4, trials: 50}

screens:
  instructions: |
    Dots of two or three colours will drift by in turn. Remember where each colour went.
    A ring will then show one of the colours. Point the way that it went, and click.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
